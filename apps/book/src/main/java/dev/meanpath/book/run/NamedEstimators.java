package dev.meanpath.book.run;

import dev.meanpath.pricing.Control;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Method;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** The estimators that reports compare, by the names under which they show them. */
public final class NamedEstimators {
    private NamedEstimators() {}

    /** Every estimator, on top of a pricer's seed and threads. */
    public static Map<String, Pricer> on(Pricer base) {
        Pricer mc = base.method(Method.MC).antithetic(true);
        Map<String, Pricer> estimators = new LinkedHashMap<>();
        estimators.put("plain", mc.control(Control.NONE).antithetic(false).mirrors(2));
        estimators.put("antithetic", mc.control(Control.NONE));
        estimators.put("geometric", mc.control(Control.GEOMETRIC));
        estimators.put("conditional", mc.control(Control.CONDITIONAL));
        estimators.put("qmc", mc.method(Method.QMC));
        return estimators;
    }

    /** One of them, by its name. */
    public static Pricer named(String name, Pricer base) {
        return Objects.requireNonNull(on(base).get(name), () -> "no estimator " + name);
    }
}
