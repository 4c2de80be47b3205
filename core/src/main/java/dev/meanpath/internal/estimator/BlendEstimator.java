package dev.meanpath.internal.estimator;

import dev.meanpath.internal.claim.Part;
import dev.meanpath.internal.draw.Family;
import java.util.ArrayList;
import java.util.List;

/** The estimator of a {@link Blend}. Each member's own estimator samples the same block, and their weighted samples make one. */
public final class BlendEstimator extends Estimator {
    /** Five times the most that a digital's difference is out by on a normal law, for a step of one deviation. It goes as the fourth power. */
    private static final double SLOPE_BIAS = 0.1;

    /** The most that a barrier's blur moves a Greek, as a share of the jump over the blurred distance. It is a normal law's. */
    private static final double BLUR_BIAS = 5e-4;

    /** An error that is smooth in the strike changes by at most so many times itself in one deviation. */
    private static final double STEEPEST = 4;

    /** A barrier turns on how prices at different times move together, which is just what time steps get wrong. */
    private static final double KNOCK_GAIN = 4;

    /** A digital's correction is far from normal, so no short run will do. */
    private static final double LEAST_DIGITAL_SAMPLES = 4096;

    private static final double LEAST_TOUCHES = 250;

    private final Blend blend;
    private final List<Estimator> members = new ArrayList<>();

    /** The first member that has anything to sample. */
    private Estimator lead = this;

    public BlendEstimator(Blend blend, ResultSlots wanted) {
        super(wanted);
        this.blend = blend;
    }

    /** To be filled with the members' estimators, which are ready, before this is prepared. */
    public List<Estimator> members() {
        return members;
    }

    public Blend blend() {
        return blend;
    }

    /** What an error in the options' prices is multiplied by in the part's. */
    public double gain() {
        return isDigital() ? STEEPEST * blend.strikeShare / blend.strikeStep : 1;
    }

    /** The same for an error in their paths. */
    public double stepGain() {
        return gain() * (blend.knocks ? KNOCK_GAIN : 1);
    }

    @Override
    public Family family() {
        return lead.family();
    }

    @Override
    public int cells() {
        int cells = 0;
        for (int member = 0; member < members.size(); member++) {
            cells = Math.max(cells, members.get(member).cells());
        }
        return cells;
    }

    @Override
    public IntervalRules rules(int strike) {
        return lead.rules(0);
    }

    @Override
    public boolean refineFor(double samples, double aim) {
        boolean changed = false;
        for (int member = 0; member < members.size(); member++) {
            changed |= members.get(member).refineFor(samples, aim / stepGain());
        }
        return changed;
    }

    @Override
    public double lastingBias() {
        return slopeBias() * blend.process.discount() + stepGain() * lead.lastingBias();
    }

    @Override
    public double leastVariance(int slot, boolean single, long samples, double priceVariance) {
        double gain = gain() * (blend.hasTwins() && slot != ResultSlots.PRICE ? perScale(slot) : 1);
        double least = lead.leastVariance(blend.source(slot), single, samples, priceVariance / (gain() * gain()));
        return gain * gain * least;
    }

    /** The control is the plain option's, which may be much like a barrier option or not at all. */
    @Override
    public boolean fitsReplicates() {
        return blend.knocks;
    }

    @Override
    protected int readStrikes(double[] strikes) {
        lead = members.get(0);
        for (int member = members.size() - 1; member >= 0; member--) {
            Estimator each = members.get(member);
            lead = each.isDecided(0) ? lead : each;
            for (int slot = 0; slot < slots(); slot++) {
                offsets()[slot] += blend.weight(member, slot) * each.offset(blend.source(slot));
                double weight = blend.weight(member, blend.controlOf(slot));
                setControlMean(
                        slot,
                        controlMean(slot) + (each.isDecided(0) ? 0 : weight * each.controlMean(blend.source(slot))));
            }
        }
        if (isDigital()) {
            rules(0).require(LEAST_DIGITAL_SAMPLES, 0);
        }
        if (blend.knocks) {
            double alive = blend.part.barrier().knocksIn() ? blend.reach.chance : 1 - blend.reach.chance;
            rules(0).require(0, LEAST_TOUCHES / alive);
        }
        return lead.isDecided(0) ? 0 : lead.dimensions();
    }

    @Override
    protected boolean prepareRows(Request request) {
        return true;
    }

    @Override
    protected void samplePaths(Block block) {
        throw new UnsupportedOperationException("its members are sampled");
    }

    @Override
    protected int pathNormals() {
        return lead.normals();
    }

    @Override
    protected double jump(int strike, int slot) {
        boolean jumps = blend.knocks || (isDigital() && !lead.isConditional());
        if (slot == ResultSlots.PRICE) {
            return jumps ? blend.jump() : gain() * lead.jump(0, slot);
        }
        if (!blend.hasTwins()) {
            return lead.jump(0, slot) / blend.strikeStep;
        }
        // A conditional estimator's samples are small corrections.
        double ofStrike = lead.isConditional()
                ? 0
                : size(slot) * blend.scenarios.share() * blend.scenarios.gain(slot) * (isDigital() ? STEEPEST : 1);
        return ofStrike + (blend.knocks ? atBarrier(slot) : 0);
    }

    @Override
    protected double rarity(int strike) {
        return blend.knocks ? 0.5 : lead.rarity(0);
    }

    @Override
    protected double stepBias(int slot) {
        double ofStrikes = slot == ResultSlots.PRICE ? slopeBias() * blend.process.discount() : 0;
        return ofStrikes
                + stepGain()
                        * lead.stepBias(blend.source(slot))
                        * (blend.hasTwins() && slot != ResultSlots.PRICE ? 2 * perScale(slot) : 1);
    }

    @Override
    protected double bias(int slot, double value) {
        if (!blend.hasTwins()) {
            return STEEPEST * slopeBias() * Math.abs(value) + gain() * lead.bias(slot, (value - offset(slot)) / gain());
        }
        double square = blend.scenarios.share() * blend.scenarios.share();
        double blurred = blend.knocks
                ? BLUR_BIAS * blend.reach.narrowness * Math.min(4 * blend.reach.chance, 1) * atBarrier(slot)
                : 0;
        return square * (Math.abs(value) / 2 + size(slot) * perScale(slot) / 16) + blurred;
    }

    /** About a Greek's sample on a path that grazes the barrier. Time and the rate act on it through the price, less than their scales say. */
    private double atBarrier(int slot) {
        return blend.jump()
                * perScale(slot)
                * (slot == ResultSlots.THETA ? 0.1 : slot == ResultSlots.RHO ? blend.reach.narrowness : 1);
    }

    private double slopeBias() {
        double square = blend.strikeShare * blend.strikeShare;
        return isDigital() ? SLOPE_BIAS * square * square : 0;
    }

    private boolean isDigital() {
        return blend.part.pays() == Part.Pays.CASH;
    }

    /** About how much the payoff changes, but for any barrier, over the scale of a Greek's input. */
    private double size(int slot) {
        double narrowness =
                blend.knocks && ScenarioEstimator.controlOf(slot) != ResultSlots.VEGA ? blend.reach.narrowness : 1;
        return blend.process.discount()
                * (isDigital() ? 1 : blend.deviation)
                * narrowness
                * (slot == ResultSlots.THETA ? narrowness : 1);
    }

    /** About one over the scale of a Greek's input, or over its square for gamma. */
    private double perScale(int slot) {
        double share = blend.scenarios.share();
        return blend.scenarios.gain(slot) * share * (slot == ResultSlots.GAMMA ? share : 1);
    }
}
