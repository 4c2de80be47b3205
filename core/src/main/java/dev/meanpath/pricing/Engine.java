package dev.meanpath.pricing;

import dev.meanpath.InvalidInputException;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Contract;
import dev.meanpath.internal.check.Checks;
import dev.meanpath.internal.estimator.ResultSlots;
import dev.meanpath.internal.estimator.Scheme;
import dev.meanpath.internal.run.Applicability;
import dev.meanpath.internal.run.Formulas;
import dev.meanpath.internal.run.Resolved;
import dev.meanpath.internal.run.Settings;
import dev.meanpath.internal.run.Simulation;
import dev.meanpath.market.Market;
import dev.meanpath.result.Method;
import jdk.jfr.FlightRecorder;
import org.jspecify.annotations.Nullable;

/** Sends a trade to its method and vets what comes back. One thread uses it, and may reuse it. */
final class Engine {
    private static final int MOST_STRIKES = 10_000;

    /** Far from the money the noise can be below rounding, which an interval must still cover. */
    private static final int LEAST_ERROR_ULPS = 8;

    private static final boolean HAS_RECORDER =
            ModuleLayer.boot().findModule("jdk.jfr").isPresent();

    private final Method requested;
    private final @Nullable Control control;
    private final Settings settings;
    private final Scratch scratch;
    private final ResultSlots[] oneOutput = new ResultSlots[1];
    private ResultSlots[] manyOutputs = {};

    Engine(Method requested, @Nullable Control control, Settings settings, Scratch scratch) {
        this.scratch = scratch;
        this.requested = requested;
        this.control = control;
        this.settings = settings;
    }

    void price(Contract contract, Market market, Figures into) {
        PricingEvent event = beginEvent();
        priceLaidOut(scratch.trade.layOut(contract, market, settings), into);
        vet(contract, market, into);
        if (event != null) {
            event.finish(contract, into);
        }
    }

    void priceStrikes(AsianOption option, Market market, double[] strikes, Figures[] into) {
        checkStrikes(option, strikes, into.length);
        PricingEvent event = beginEvent();
        Resolved trade = scratch.trade.layOut(option, strikes[0], market, settings);
        Method method = Applicability.choose(requested, trade);
        // Conditioning bends the same draws towards each strike in turn.
        boolean together = method == Method.MC
                && !scheme(method).conditions()
                && !settings.wantsForwardDeltas()
                && trade.sharesPathsAmongStrikes();
        if (together) {
            manyOutputs = manyOutputs.length < strikes.length ? new ResultSlots[strikes.length] : manyOutputs;
            for (int k = 0; k < strikes.length; k++) {
                into[k].method = method;
                manyOutputs[k] = into[k].outputs;
            }
            scratch.simulation().run(settings, scheme(method), strikes, manyOutputs);
        }
        for (int k = 0; k < strikes.length; k++) {
            if (!together) {
                priceLaidOut(trade.layOut(option, strikes[k], market, settings), into[k]);
            }
            vet(option, market, into[k]);
        }
        if (event != null) {
            event.finish(option, into[0]);
        }
    }

    /** Gets the simulation ready to run ranges of blocks, and returns their number. */
    long prepareRanges(Contract contract, Market market, Figures into) {
        into.method = Applicability.choose(requested, scratch.trade.layOut(contract, market, settings));
        if (!Applicability.simulates(into.method)) {
            throw InvalidInputException.of("method", into.method, "only a simulation can be split; use mc or qmc");
        }
        return simulation().prepareRanges(settings, scheme(into.method));
    }

    Simulation simulation() {
        return scratch.simulation();
    }

    private void priceLaidOut(Resolved trade, Figures into) {
        into.method = Applicability.choose(requested, trade);
        if (Applicability.simulates(into.method)) {
            oneOutput[0] = into.outputs;
            simulation().run(settings, scheme(into.method), Simulation.OWN_STRIKE, oneOutput);
        } else {
            Formulas.price(trade, into.method, settings, into.outputs);
        }
    }

    private Scheme scheme(Method method) {
        if (method == Method.QMC) {
            return Scheme.SOBOL;
        }
        if (control == null) {
            return requested == Method.AUTO ? Scheme.BEST : Scheme.GEOMETRIC;
        }
        return switch (control) {
            case NONE -> Scheme.UNCONTROLLED;
            case GEOMETRIC -> Scheme.GEOMETRIC;
            case CONDITIONAL -> Scheme.CONDITIONAL;
        };
    }

    private static void checkStrikes(AsianOption option, double[] strikes, int results) {
        if (option.strike().isEmpty()) {
            throw InvalidInputException.of("strike_style", "floating", "many strikes need a fixed-strike option");
        }
        if (strikes.length == 0 || strikes.length > Math.min(MOST_STRIKES, results)) {
            throw InvalidInputException.of(
                    "strikes",
                    "a list of " + strikes.length,
                    "give from 1 to " + MOST_STRIKES + ", and a result for each");
        }
        for (double strike : strikes) {
            Checks.price("strikes", strike);
        }
    }

    /** Without a recorder the event's class is never loaded, and without a recording nothing is allocated. */
    private static @Nullable PricingEvent beginEvent() {
        if (!HAS_RECORDER || !FlightRecorder.isInitialized() || !PricingEvent.TYPE.isEnabled()) {
            return null;
        }
        var event = new PricingEvent();
        event.begin();
        return event;
    }

    void vet(Contract contract, Market market, Figures figures) {
        figures.labels.copy(scratch.trade.labels());
        ResultSlots outputs = figures.outputs;
        figures.method = outputs.ranSobol() ? Method.QMC : figures.method;
        for (int slot = 0; slot < outputs.slots(); slot++) {
            if (!Double.isFinite(outputs.value(slot) + outputs.error(slot))) {
                outputs.reset(false, 0, 0);
                figures.labels.clear();
                throw InvalidInputException.of(
                        "method",
                        figures.method,
                        "it has no finite result for " + contract + " in " + market
                                + "; check the inputs' units, or try another method");
            }
            double least = outputs.paths() > 0 ? LEAST_ERROR_ULPS * ulp(outputs.value(slot)) : 0;
            // Adding zero turns -0 into 0.
            outputs.set(slot, outputs.value(slot) + 0.0, Math.max(outputs.error(slot), least));
        }
    }

    /** A figure that is exactly zero keeps an error of zero. */
    private static double ulp(double value) {
        return value == 0 ? 0 : Math.ulp(value);
    }
}
