package dev.meanpath.internal.kernel;

import dev.meanpath.result.Kernel;
import java.util.ArrayList;
import java.util.List;

/**
 * Picks the side on which each of one thread's passes runs. Under {@link Kernel#AUTO} a pass starts on its scalar body
 * and moves to its vector body once a {@link Rehearsal} has had that compiled. Both give the same bits, so passes may
 * move one at a time, in the middle of a run.
 */
public final class Changeover {
    private record OnScalar(Pass pass, Rehearsal rehearsal) {}

    /** Stands in until a pass's first use. It is a body so that C2 does not copy the choosing into every caller. */
    static final Body UNDECIDED = new Body() {
        @Override
        protected void run(Pass pass) {
            pass.cells.changeover.choose(pass).run(pass);
        }
    };

    private final List<Pass> used = new ArrayList<>();
    private final List<OnScalar> onScalar = new ArrayList<>();
    private Kernel side = Kernel.SCALAR;

    public void use(Kernel wanted) {
        if (wanted != side) {
            side = wanted;
            for (Pass pass : used) {
                pass.chosen = UNDECIDED;
            }
            used.clear();
            onScalar.clear();
        }
    }

    /** Whether every pass that has been used is on its vector body. */
    public boolean isVector() {
        return !used.isEmpty() && onScalar.isEmpty();
    }

    /** Gives a pass its body, at its first use. */
    private Body choose(Pass pass) {
        Rehearsal rehearsal = Rehearsal.of(pass);
        if (side == Kernel.VECTOR) {
            Rehearsal.awaitAll(List.of(rehearsal));
        }
        boolean vector = side == Kernel.VECTOR || (side == Kernel.AUTO && rehearsal.isVectorCompiled());
        if (!vector) {
            onScalar.add(new OnScalar(pass, rehearsal));
            rehearsal.hurryScalar();
        }
        used.add(pass);
        Body body = pass.body(vector);
        pass.chosen = body;
        return body;
    }

    /** Moves the passes whose vector bodies are compiled and, if asked, rehearses the others'. */
    public void advance(boolean rehearseVector) {
        for (int i = onScalar.size() - 1; i >= 0; i--) {
            OnScalar next = onScalar.get(i);
            next.rehearsal.hurryScalar();
            if (side == Kernel.AUTO && rehearseVector && Kernels.obstacle() == null) {
                next.rehearsal.rehearseVectorIfDue();
            }
            if (side == Kernel.AUTO && next.rehearsal.isVectorCompiled()) {
                next.pass.chosen = next.pass.body(true);
                onScalar.remove(i);
            }
        }
    }
}
