package dev.meanpath.internal.estimator;

import static dev.meanpath.internal.kernel.Layout.ROW;
import static dev.meanpath.internal.kernel.Layout.WIDE;

import dev.meanpath.internal.claim.Part;
import dev.meanpath.internal.lanes.Lanes;
import dev.meanpath.internal.process.PriceProcess;
import dev.meanpath.result.Kernel;
import dev.meanpath.result.Method;
import dev.meanpath.result.Warning;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The estimator that always applies: it works out any part's payoff, or has a host's code do so, on any model's {@link Paths}. A part
 * has a {@link ControlVariate}. Nothing is known of a host's payoff, so it has only the control that the host names.
 */
public final class GeneralEstimator extends ScenarioEstimator implements Candidate, Paths.Visitor<Replay> {
    /** A scenario's move, as a share of its input's scale. A smaller one would be too noisy at a barrier. */
    private static final double MOVE = 1.0 / 32;

    /** The steps are judged by an option on the average, and another payoff may feel them more. */
    private static final double CAUTION = 0.5;

    /** What an exact price may be out by, as a share of the stake or of a Greek. It shows if the control is the payoff itself. */
    private static final double[] CONTROL_ACCURACY = {1e-9, 1e-6};

    private final Part part;
    private final PriceProcess process;
    private final Scenarios scenarios;
    private final Paths paths;
    private final SignedSum sum;
    private final StandIn standIn;
    private final PriceTable prices = new PriceTable();

    /** The part itself or, if it is a host's, the control that the host has named. */
    private final PartRows builtIn;

    private @Nullable Part named;
    private ResultSlots namedFigures;
    private ControlVariate variate;
    private boolean usesVariate;
    private boolean usesBuiltIn;
    private boolean builtInWatches;
    private double rarity;
    private int cash;

    public GeneralEstimator(Part part, PriceProcess process, ResultSlots wanted, Scenarios scenarios, Paths paths) {
        super(wanted, scenarios, paths);
        this.part = part;
        this.process = process;
        this.scenarios = scenarios;
        this.paths = paths;
        namedFigures = wanted;
        sum = new SignedSum(process);
        standIn = new StandIn(part, process, paths);
        variate = standIn;
        builtIn = new PartRows(part, process, prices, paths);
    }

    /** Gives a host's payoff that has been read its control, if it has one, with that option's exact price and Greeks. */
    public void setControl(@Nullable Part option, ResultSlots figures) {
        named = option;
        namedFigures = figures;
    }

    /** How far its model's inputs must move to be felt. */
    public Scenarios.Scales scales() {
        paths.read();
        return paths;
    }

    @Override
    public String obstacle(Method method) {
        return part.isHosted()
                ? "a payoff of your own can only be simulated"
                : "this contract can only be simulated in this market";
    }

    @Override
    public Formula formula(Method method, Kernel side) {
        throw new IllegalArgumentException(obstacle(method));
    }

    @Override
    public Candidate read(boolean simulated) {
        named = null;
        sum.read(process);
        paths.read();
        return this;
    }

    @Override
    public Estimator estimator(Request request) {
        return prepared(request, request.scheme().isControlled() && (named != null || !part.isHosted()));
    }

    /** Nothing says how large a host's cash is, so this is the size of the prices. */
    @Override
    public double stake() {
        return sum.stake();
    }

    @Override
    public double typicalVariance() {
        return paths.typicalVariance(sum);
    }

    @Override
    public boolean servesFloats() {
        return !part.isHosted() && paths.servesFloats();
    }

    @Override
    public double leastVariance(int slot, boolean single, long samples, double priceVariance) {
        double exact = offset(slot) + (controlOf(slot) == slot ? controlMean(slot) : 0);
        double error = slot == ResultSlots.PRICE ? CONTROL_ACCURACY[0] * stake() : CONTROL_ACCURACY[1] * exact;
        return isControlled() ? error * error : 0;
    }

    /** If prices move and every path pays a host the same, what its payoff turns on has not been reached. */
    @Override
    public int warningsFor(double priceVariance) {
        boolean unreached = part.isHosted() && priceVariance == 0 && typicalVariance() > 0 && !isControlled();
        return unreached ? ResultSlots.bit(Warning.RARE_EVENT) : 0;
    }

    @Override
    public boolean fitsReplicates() {
        return controlsGreeks();
    }

    @Override
    public void visit(Replay replay, int node, int levels) {
        if (builtInWatches) {
            builtIn.observe(replay.lanes(), replay.first(), replay.end(), node, levels);
        }
        if (usesVariate) {
            variate.observe(replay.block(), replay.first(), node, levels);
        }
        replay.show(levels);
    }

    /** A part that pays the asset jumps by its strike. */
    @Override
    protected double jump(int strike, int slot) {
        double gap = part.paysAsset() && sum.gross() > 0 ? process.discount() * Math.abs(part.strike()) : 0;
        return super.jump(strike, slot) + gap * (slot == ResultSlots.PRICE ? 1 : scenarios.gain(slot));
    }

    @Override
    protected double rarity(int strike) {
        return rarity;
    }

    @Override
    protected double caution() {
        return CAUTION;
    }

    @Override
    protected boolean controlsGreeks() {
        return isControlled() && part.isHosted();
    }

    @Override
    protected int readStrikes(double[] strikes) {
        boolean standsIn = !part.isHosted() && standIn.read(sum) && deviation() > 0;
        usesVariate = standsIn && isControlled();
        usesBuiltIn = !part.isHosted() || isControlled();
        rarity = standsIn ? standIn.rarity(deviation() / process.discount()) : 0.5;
        if (usesVariate) {
            variate = paths.control(standIn);
            offsets()[ResultSlots.PRICE] = variate.applyAsDouble(process);
            setControlMean(ResultSlots.PRICE, offset(ResultSlots.PRICE));
            scenarios.choose(Scenarios.FINE, paths);
            scenarios.differences(variate, offset(ResultSlots.PRICE), offsets());
        }
        for (int slot = 0; controlsGreeks() && slot < slots(); slot++) {
            setControlMean(slot, namedFigures.value(controlOf(slot)));
        }
        setRules();
        return Math.max(process.nodes(), 1);
    }

    @Override
    protected boolean prepareRows(Request request) {
        scenarios.choose(MOVE, paths);
        takeScenarioRows();
        cash = rows().take(WIDE);
        paths.prepare(rows(), family());
        if (usesVariate) {
            variate.prepare(scenarios.count(), rows());
        }
        if (usesBuiltIn) {
            builtIn.prepare(Objects.requireNonNullElse(named, part), part.isHosted(), scenarios.count(), rows());
        }
        builtInWatches = usesBuiltIn && builtIn.needsLevels();
        prices.clear(process, scenarios.count());
        for (int scenario = 0; scenario < scenarios.count(); scenario++) {
            PriceProcess moved = scenarios.moved(scenario);
            prices.read(scenario, moved, paths);
            if (usesVariate) {
                variate.read(scenario, moved);
            }
            if (usesBuiltIn) {
                builtIn.read(scenario, moved);
            }
        }
        paths.finish(request.singleSteps());
        return true;
    }

    @Override
    protected void sampleScenario(Block block, int scenario, int sample, int control) {
        Lanes lanes = block.lanes();
        if (scenario == 0 || scenario >= scenarios.sharing()) {
            replay(block, scenario, scenario == 0 ? scenarios.sharing() : scenario + 1);
        }
        lanes.fill(control, ROW, 0);
        if (part.isHosted()) {
            block.replay().collect(scenario, cash);
            lanes.meanOfPairs(sample, prices.discount(scenario), cash, block.mirror());
        }
        if (usesBuiltIn) {
            builtIn.pay(block, scenario, part.isHosted() ? control : sample);
        }
        if (usesVariate) {
            variate.pay(block, scenario, prices.discount(scenario), control);
            // Taking off the control first keeps the fit's digits, and gives each Greek its own.
            lanes.add(sample, -1, control, ROW);
        }
    }

    private void setRules() {
        if (part.isHosted()) {
            // Only a control tells how rarely the payoff pays: about twice its price over the deviation.
            double paying = isControlled() && deviation() > 0 ? 2 * controlMean(ResultSlots.PRICE) / deviation() : 1;
            rules(0).setPayoff(isControlled(), paying > 0 ? Math.min(paying, 0.5) : 0.5, 0, 1);
        } else if (deviation() > 0) {
            boolean bounded =
                    !part.paysAsset() && !part.looks().averagesRate() && !sum.hasSide(part.sign() > 0 ? 0 : 1);
            double variance = process.isNormal() ? 0 : typicalVariance();
            rules(0).setPayoff(usesVariate, rarity, variance, bounded ? rarity : 0);
            paths.allowForTails(rules(0), usesVariate, rarity);
        }
    }

    /** Shows one set of paths to all the scenarios that share it. */
    private void replay(Block block, int first, int end) {
        Replay replay = block.replay();
        replay.start(part, prices, first, end);
        if (usesBuiltIn) {
            builtIn.begin(block.lanes(), first, end);
        }
        if (usesVariate) {
            variate.begin(block.lanes());
        }
        paths.replay(block.draws(), first, this, replay);
    }
}
