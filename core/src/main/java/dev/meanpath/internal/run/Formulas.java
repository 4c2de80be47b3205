package dev.meanpath.internal.run;

import dev.meanpath.internal.claim.Part;
import dev.meanpath.internal.estimator.Formula;
import dev.meanpath.internal.estimator.ResultSlots;
import dev.meanpath.result.Kernel;
import dev.meanpath.result.Method;
import dev.meanpath.result.Warning;
import java.util.OptionalDouble;

/** Prices a trade by a formula or quadrature. A continuous average is the limit of discrete ones. */
public final class Formulas {
    /** What {@link Method#EXACT} promises. */
    private static final double PROMISED = 1e-9;

    private static final int MOST_CELLS = 4000;

    private Formulas() {}

    /** The trade has been laid out, and the method applies. */
    public static void price(Resolved trade, Method method, Settings settings, ResultSlots total) {
        trade.read(settings, null);
        trade.begin(total);
        for (int index = 0; index < trade.count(); index++) {
            ResolvedPart part = trade.part(index);
            fill(part, method, settings.kernel);
            trade.add(part, total);
        }
    }

    /** Writes the figures of a part that has been read. */
    static void fill(ResolvedPart part, Method method, Kernel side) {
        ResultSlots figures = part.figures;
        if (part.serving() instanceof BlendCandidate blend) {
            blend.fill(method, side);
        } else if (part.part.looks().isContinuous()) {
            Formula formula = part.serving().formula(method, side);
            OptionalDouble direct = formula.continuousPrice();
            double[] limit = direct.isPresent() && !figures.hasGreeks() ? new double[1] : limit(formula, part, method);
            limit[ResultSlots.PRICE] = direct.orElse(limit[ResultSlots.PRICE]);
            System.arraycopy(limit, 0, figures.values(), 0, limit.length);
        } else {
            figures.warnIf(!part.serving().formula(method, side).fill(figures.values()), Warning.ACCURACY_NOT_REACHED);
            return;
        }
        if (part.part.pays() != Part.Pays.SWAP) {
            // A difference of prices can round to just below zero.
            figures.values()[ResultSlots.PRICE] = Math.max(figures.value(ResultSlots.PRICE), 0);
        }
    }

    private static double[] limit(Formula formula, ResolvedPart part, Method method) {
        double tolerance = formula.tolerance();
        var extrapolation = new Extrapolation();
        double size;
        int rounds = 0;
        do {
            part.process.cut(extrapolation.nextCells());
            part.readAlone(false);
            double[] figures = new double[part.figures.slots()];
            part.figures.warnIf(!formula.fill(figures), Warning.ACCURACY_NOT_REACHED);
            extrapolation.add(figures);
            size = formula.size(extrapolation.limit()[ResultSlots.PRICE]);
        } while (++rounds < 3 || (!extrapolation.isWithin(tolerance * size) && part.process.steps() < MOST_CELLS));
        part.figures.warnIf(
                method == Method.EXACT && !extrapolation.isWithin(PROMISED * size), Warning.ACCURACY_NOT_REACHED);
        return extrapolation.limit();
    }
}
