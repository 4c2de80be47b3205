package dev.meanpath.internal.run;

import dev.meanpath.internal.estimator.Formula;
import dev.meanpath.internal.estimator.ResultSlots;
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
        trade.read(settings, false, false);
        trade.begin(total);
        for (int index = 0; index < trade.count(); index++) {
            ResolvedPart part = trade.part(index);
            Formula formula = part.serving().formula(method, settings.kernel);
            ResultSlots figures = part.figures;
            if (part.part.looks().isContinuous()) {
                OptionalDouble direct = formula.continuousPrice();
                double[] limit =
                        direct.isPresent() && !figures.hasGreeks() ? new double[1] : limit(formula, part, method);
                limit[ResultSlots.PRICE] = Math.max(direct.orElse(limit[ResultSlots.PRICE]), 0);
                System.arraycopy(limit, 0, figures.values(), 0, limit.length);
            } else {
                figures.warnIf(!formula.fill(figures.values()), Warning.ACCURACY_NOT_REACHED);
            }
            trade.add(part, total);
        }
    }

    private static double[] limit(Formula formula, ResolvedPart part, Method method) {
        double tolerance = formula.tolerance();
        var extrapolation = new Extrapolation();
        double size;
        int rounds = 0;
        do {
            part.process.cut(extrapolation.nextCells());
            part.read(false);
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
