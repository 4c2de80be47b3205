package dev.meanpath.internal.estimator;

import static dev.meanpath.internal.kernel.Layout.WIDE;

import dev.meanpath.InvalidInputException;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Average;
import dev.meanpath.contract.Basket;
import dev.meanpath.contract.Fixings;
import dev.meanpath.contract.OptionType;
import dev.meanpath.internal.kernel.Lanes;
import dev.meanpath.internal.kernel.RowAllocator;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.model.WatchedModel;
import dev.meanpath.internal.resolved.Mean;
import dev.meanpath.internal.resolved.SignedSum;
import dev.meanpath.internal.sensitivity.HostTrade;
import dev.meanpath.internal.sensitivity.Scenarios;
import java.util.Arrays;

/** A built-in Asian option, worked out on the paths that a host's payoff sees. */
final class HostControl {
    private static final double SAME_TIME = 1e-9;

    // By node: its share of the average, and of a floating strike's final price.
    private double[] inAverage = {};
    private double[] inFinal = {};

    private AsianOption option = AsianOption.call(0).expiry(0).fixings(Fixings.even(1));
    private boolean geometric;
    private int nodes;

    /** By scenario: the part of the average, or of its log, that is the same on every path. */
    private final double[] known = new double[Scenarios.MOST];

    private final double[] discount = new double[Scenarios.MOST];

    /** Two wide rows for each scenario: its average, and its final price. */
    private int firstRow;

    void prepare(AsianOption control, HostTrade trade, WatchedModel paths, RowAllocator rows) {
        option = control;
        geometric = option.average() == Average.GEOMETRIC;
        if (option.fixings().isContinuous()
                || option.isHarmonic()
                || option.strikeFixings().isPresent()) {
            throw refusal("a continuous, harmonic or average-strike option", "give a plain one with discrete fixings");
        }
        SignedSum sum = trade.sum(0);
        nodes = sum.nodes;
        inAverage = Buffers.zeros(inAverage, nodes);
        inFinal = Buffers.zeros(inFinal, nodes);
        Basket basket = option.basket().orElse(null);
        for (int member = 0; member < (basket == null ? 1 : basket.size()); member++) {
            int owner = basket == null ? 0 : owner(trade, basket.underlying(member));
            double amount = basket == null ? 1 : basket.amount(member);
            for (int fixing = 0; fixing < option.fixings().count(); fixing++) {
                inAverage[step(sum, option.fixingTime(fixing)) * sum.width + owner] +=
                        option.fixingWeight(fixing) * (geometric ? 1 : amount);
            }
            if (option.strike().isEmpty()) {
                inFinal[step(sum, option.expiry()) * sum.width + owner] = amount;
            }
        }
        for (int scenario = 0; scenario < trade.scenarios().count(); scenario++) {
            discount[scenario] = trade.sum(scenario).discount(option.payment());
            known[scenario] = knownPart(paths, scenario, basket == null ? 1 : basket.amount(0));
        }
        if (geometric) {
            paths.project(inAverage);
        }
        firstRow = rows.take(trade.scenarios().count() * 2 * WIDE);
    }

    /** Whether it has to {@link #observe} the nodes. The model itself adds up a geometric average. */
    boolean needsLevels() {
        return !geometric || option.strike().isEmpty();
    }

    void begin(Lanes lanes, int scenario) {
        lanes.fill(average(scenario), 2 * WIDE, 0);
    }

    void observe(Lanes lanes, WatchedModel paths, int scenario, int node, int row) {
        int average = average(scenario);
        int last = average + WIDE;
        int at = scenario * nodes + node;
        if (inAverage[node] != 0 && !geometric) {
            lanes.affine(average, 1, average, inAverage[node] * paths.scales()[at], row, 0, WIDE);
        }
        if (inFinal[node] != 0) {
            double amount = inFinal[node];
            lanes.affine(last, 1, last, amount * paths.scales()[at], row, amount * paths.shifts()[at], WIDE);
        }
    }

    /** Writes each pair of paths' discounted payoff. */
    void pay(Block block, WatchedModel paths, int scenario, int out) {
        Lanes lanes = block.lanes();
        int average = average(scenario);
        int last = average + WIDE;
        if (geometric) {
            lanes.exp(average, 1, paths.projection(), known[scenario], WIDE);
        }
        lanes.affine(
                average,
                1,
                average,
                -1,
                last,
                (geometric ? 0 : known[scenario]) - option.strike().orElse(0),
                WIDE);
        double sign = (option.type() == OptionType.CALL) == option.strike().isPresent() ? 1 : -1;
        lanes.payoff(out, sign, average, 0, sign * discount[scenario], average, 0, block.mirror());
    }

    private int average(int scenario) {
        return firstRow + scenario * 2 * WIDE;
    }

    private double knownPart(WatchedModel paths, int scenario, double amount) {
        Mean mean = Mean.of(option);
        double part = option.pastWeight() > 0
                ? option.pastWeight() * mean.term(option.fixings().pastAverage())
                : 0;
        for (int node = 0; node < nodes; node++) {
            if (inAverage[node] != 0) {
                int at = scenario * nodes + node;
                part += inAverage[node] * mean.term(geometric ? amount * paths.scales()[at] : paths.shifts()[at]);
            }
        }
        return part;
    }

    private static int owner(HostTrade trade, String underlying) {
        Basket watched = trade.contract().observed().basket().orElseThrow();
        for (int owner = 0; owner < watched.size(); owner++) {
            if (watched.underlying(owner).equals(underlying)) {
                return owner;
            }
        }
        throw refusal("an option on " + underlying, "it may look only at the contract's underlyings; add that one");
    }

    private static int step(SignedSum sum, double time) {
        int next = -Arrays.binarySearch(sum.observations.time, 0, sum.steps, time - SAME_TIME) - 1;
        if (next < 0 || next == sum.steps || sum.observations.time[next] > time + SAME_TIME) {
            throw refusal(
                    "an option that looks at time " + time, "it may look only at the contract's times; add that one");
        }
        return next;
    }

    private static InvalidInputException refusal(String what, String remedy) {
        return InvalidInputException.of("control", what, remedy);
    }
}
