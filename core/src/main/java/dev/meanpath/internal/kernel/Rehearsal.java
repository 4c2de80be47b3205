package dev.meanpath.internal.kernel;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Gets the bodies of one pass compiled early. That matters most for the vector body: until C2 has compiled it, its
 * vectors are objects on the heap and it is many times slower than its scalar twin.
 *
 * <p>HotSpot compiles a method after some thousands of calls. Real calls would make the Vector API's own methods hot
 * first, and C2 would spend seconds on those. So each round calls the vector body once on a few scratch cells, to show
 * the profiler its loops, and many times on no cells. The body is compiled when that one call allocates nothing.
 *
 * <p>There is one rehearsal for each pass in the JVM, as there is one compiled copy. It changes speed, never results.
 */
final class Rehearsal {
    // A little over HotSpot's default thresholds for its first compiler and for C2. Others only take more rounds.
    private static final int FIRST_EMPTY_CALLS = 300;
    private static final int EMPTY_CALLS = 6000;

    /** One turn of the most unrolled loop on the widest vectors. */
    private static final int CELLS = 128;

    /** The scalar body's real calls fall between these rounds, and give its profile. */
    private static final int SCALAR_ROUNDS = 4;

    /** A compilation takes about this long. */
    private static final long PAUSE_NANOS = 5_000_000;

    /** Each pause is this much longer than the last, so that a body that is never compiled comes to cost nothing. */
    private static final long BACK_OFF_NANOS = 100_000;

    private static final long PATIENCE_NANOS = 60_000_000_000L;

    private static final Map<Body, Rehearsal> BY_SCALAR_BODY = new ConcurrentHashMap<>();

    /** Shared without a lock, as nobody reads what is written there. */
    private static final Cells SCRATCH = scratch();

    /** Set once a wait has been in vain, so that a JVM whose compiler has stopped waits only once. */
    private static volatile boolean givenUp;

    private final ReentrantLock lock = new ReentrantLock();
    private final Pass standIn;
    private volatile boolean compiled;
    private volatile long due = System.nanoTime();
    private int scalarRounds;
    private int vectorRounds;

    private Rehearsal(Pass standIn) {
        this.standIn = standIn;
    }

    static Rehearsal of(Pass pass) {
        Rehearsal known = BY_SCALAR_BODY.get(pass.body(false));
        return known != null
                ? known
                : BY_SCALAR_BODY.computeIfAbsent(pass.body(false), body -> new Rehearsal(pass.on(SCRATCH)));
    }

    /** Rehearses until all their vector bodies are compiled; false if an interrupt or a minute comes first. */
    static boolean awaitAll(List<Rehearsal> rehearsals) {
        long started = System.nanoTime();
        while (true) {
            boolean done = true;
            for (Rehearsal rehearsal : rehearsals) {
                done &= rehearsal.rehearseVectorIfDue();
            }
            if (done || givenUp || Thread.currentThread().isInterrupted()) {
                return done;
            }
            if (System.nanoTime() - started > PATIENCE_NANOS) {
                givenUp = true;
            }
            LockSupport.parkNanos(PAUSE_NANOS / 4);
        }
    }

    boolean isVectorCompiled() {
        return compiled;
    }

    /** Spares the scalar body its first 60,000 cells in the interpreter, and a separate compilation of its loop. */
    void hurryScalar() {
        if (scalarRounds < SCALAR_ROUNDS && lock.tryLock()) {
            try {
                call(standIn.body(false), 0, scalarRounds++ == 0 ? FIRST_EMPTY_CALLS : EMPTY_CALLS);
            } finally {
                lock.unlock();
            }
        }
    }

    /** Does a round unless the last was too recent or another thread is at it. Returns whether the body is compiled. */
    boolean rehearseVectorIfDue() {
        if (!compiled && System.nanoTime() - due >= 0 && lock.tryLock()) {
            try {
                if (runsCompiled(standIn.body(true))) {
                    compiled = true;
                } else {
                    call(standIn.body(true), 0, vectorRounds == 0 ? FIRST_EMPTY_CALLS : EMPTY_CALLS);
                    due = System.nanoTime() + PAUSE_NANOS + BACK_OFF_NANOS * vectorRounds++;
                }
            } finally {
                lock.unlock();
            }
        }
        return compiled;
    }

    /** A stand-in's rows all start at cell 0, and passes reach both ways from there. */
    private static Cells scratch() {
        int reach = 16 * Layout.COMPOSED;
        return new Cells()
                .reserve(2 * reach, false)
                .reserve(2 * reach, true)
                .slideTo(reach, false)
                .slideTo(reach, true);
    }

    private boolean runsCompiled(Body vector) {
        long before = AllocatedBytes.ofThisThread();
        long nanos = call(vector, CELLS, 1);
        if (before >= 0) {
            return AllocatedBytes.ofThisThread() == before;
        }
        // Where allocation cannot be read, as on a virtual thread, the sign is that it outruns its compiled twin.
        Body scalar = standIn.body(false);
        call(scalar, 0, EMPTY_CALLS);
        nanos = Math.min(nanos, call(vector, CELLS, 1));
        return vectorRounds > SCALAR_ROUNDS && nanos <= Math.min(call(scalar, CELLS, 1), call(scalar, CELLS, 1));
    }

    private long call(Body body, int cells, int times) {
        standIn.chosen = body;
        long started = System.nanoTime();
        for (int i = 0; i < times; i++) {
            standIn.execute(cells);
        }
        return System.nanoTime() - started;
    }
}
