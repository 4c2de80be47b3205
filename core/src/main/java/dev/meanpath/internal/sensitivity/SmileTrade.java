package dev.meanpath.internal.sensitivity;

import dev.meanpath.contract.Contract;
import dev.meanpath.contract.EuropeanOption;
import dev.meanpath.contract.OptionType;
import dev.meanpath.internal.fourier.FourierPrice;
import dev.meanpath.internal.fourier.GeometricPrice;
import dev.meanpath.internal.fourier.LowerBound;
import dev.meanpath.internal.fourier.Sides;
import dev.meanpath.internal.resolved.LogProcess;
import dev.meanpath.internal.resolved.Shift;
import dev.meanpath.internal.resolved.SmileLeg;
import dev.meanpath.internal.slots.ResultSlots;
import dev.meanpath.market.Market;
import java.util.Arrays;
import java.util.stream.Stream;

/** A {@link SmileLeg} in each of its {@link Scenarios}, as neither a jump count nor a variance near zero has a tangent. */
public final class SmileTrade implements WholeTrade {
    /** A formula's moves, as shares of each input's scale: truncation and rounding are then both near 1e-7. */
    private static final double FINE = 1.0 / 2048;

    /** The deviation of Y down to which that holds. Below it rounding counts for more, and the moves grow to match. */
    private static final double USUAL_DEVIATION = 0.1;

    /** Keeps a move clear of rounding when next to nothing is left to chance. */
    private static final double LEAST_DEVIATION = 1e-3;

    public final Sides sides = new Sides();
    public final Scenarios scenarios = new Scenarios();

    private final SmileLeg[] legs =
            Stream.generate(SmileLeg::new).limit(Scenarios.MOST).toArray(SmileLeg[]::new);
    private final GeometricPrice geometric = new GeometricPrice();
    private final LowerBound bound = new LowerBound();
    private Contract contract = EuropeanOption.of(OptionType.CALL, 1, 1);
    private Market market = Market.blackScholes(1, 0);
    private double strike;
    private int cells;
    private boolean accurate;
    private boolean certain;
    private double offset;

    /** See {@link SmileLeg#resolve(Contract, Market, double, int)}. */
    void resolve(Contract priced, Market in, boolean withGreeks, double otherStrike, int cellsPerPiece) {
        contract = priced;
        market = in;
        scenarios.greeks = withGreeks;
        strike = otherStrike;
        cells = cellsPerPiece;
        legs[0].resolve(contract, market, strike, cells);
        sides.read(legs[0]);
    }

    /** Scenario 0 is the trade itself. The others are valid after {@link #move}. */
    public SmileLeg leg(int scenario) {
        return legs[scenario];
    }

    @Override
    public int slots() {
        return scenarios.slots();
    }

    @Override
    public double stake() {
        return legs[0].discount * Math.abs(sides.longMean(legs[0]));
    }

    @Override
    public double typicalVariance() {
        return sides.deviation * sides.deviation;
    }

    @Override
    public long fingerprint() {
        return legs[0].fingerprint();
    }

    /** See {@link Sides#forward}. */
    public double forward() {
        return sides.forward(legs[0]);
    }

    /** See {@link Sides#cube}; infinite if the side moves and the price has no third moment. */
    public double cube(boolean ofLong) {
        boolean fixed = legs[0].size == 0 || (ofLong ? legs[0].longReach : legs[0].shortReach)[0] == 0;
        return fixed || LogProcess.hasMoment(market, 3, legs[0].years())
                ? sides.cube(legs[0], ofLong)
                : Double.POSITIVE_INFINITY;
    }

    /** Writes the figures of the option on the leg's sides, or only its price. That option is the trade, or its control. */
    public void geometricFigures(double[] into, boolean onlyPrice) {
        into[ResultSlots.PRICE] = geometric.price(legs[0]);
        differences(geometric, into, onlyPrice);
    }

    /** Writes the figures of the lower bound. If the level is {@code tied}, every scenario keeps the trade's {@link #offset}. */
    public void boundFigures(double[] into, boolean tied) {
        bound.holdOffset(false);
        into[ResultSlots.PRICE] = bound.price(legs[0]);
        offset = bound.offset();
        bound.holdOffset(tied);
        differences(bound, into, false);
    }

    /** See {@link LowerBound#offset}. */
    public double offset() {
        return offset;
    }

    /** Whether the last figures' integrals all ended within their work limit. */
    public boolean isAccurate() {
        return accurate;
    }

    /** Whether the last figures were those of a trade with no time value. */
    public boolean isCertain() {
        return certain;
    }

    /** Resolves the other scenarios, each moved by this share of the change in its input that the price can feel. */
    public void move(double share) {
        if (!scenarios.greeks) {
            return;
        }
        scenarios.share = share;
        scenarios.set(Shift.SPOT, share * scale(Shift.SPOT), false);
        scenarios.set(Shift.RATE, share * scale(Shift.RATE), false);
        // A vol near zero, and a fixing close ahead, each have only one side.
        scenarios.set(Shift.VOL, share * scale(Shift.VOL), share * scale(Shift.VOL) > market.vol());
        scenarios.set(Shift.TIME, legs[0].timeStep(share * scale(Shift.TIME)), true);
        for (int scenario = 1; scenario < Scenarios.MOST; scenario++) {
            legs[scenario].resolve(
                    contract, market, strike, cells, Scenarios.shift(scenario), scenarios.move(scenario));
        }
    }

    /** Follows the formula's price of the trade itself. */
    private void differences(FourierPrice formula, double[] into, boolean onlyPrice) {
        double price = into[ResultSlots.PRICE];
        accurate = formula.isAccurate();
        certain = formula.isCertain();
        Arrays.fill(into, 1, slots(), 0);
        if (onlyPrice && !certain) {
            return;
        }
        move(FINE * Math.sqrt(Math.sqrt(certain ? 1 : Math.max(USUAL_DEVIATION / Math.max(sides.deviation, 1e-8), 1))));
        for (int scenario = 1; scenario < scenarios.count(); scenario++) {
            // A certain outcome stays on its side of the strike.
            double moved = !certain ? formula.price(legs[scenario]) : price > 0 ? formula.forward(legs[scenario]) : 0;
            accurate &= formula.isAccurate();
            for (int slot = 1; slot < slots(); slot++) {
                into[slot] += scenarios.weight(slot, scenario) * (moved - price);
            }
        }
    }

    private double scale(Shift shift) {
        SmileLeg leg = legs[0];
        double years = Math.max(leg.years(), Double.MIN_NORMAL);
        double perYear = leg.process.meanIntegral(years) / years;
        // An input is felt through Y, so it must move further where Y moves far less than the price does.
        double reach = Math.min(2 * leg.largestReach(), 1);
        double exposure = leg.exposure() / (reach * reach);
        double whole = sides.deviation / reach;
        // Between jumps a price has detail as fine as the diffusion.
        double deviation = Math.max(Math.min(whole, Math.sqrt(perYear * exposure)), whole / 16);
        deviation = leg.isDecided() ? 0.1 : Math.min(Math.max(deviation, LEAST_DEVIATION), 1);
        // At a low vol, a price feels time first through its carry.
        double felt = Math.min(exposure, deviation / Math.abs(market.rate() - market.dividend()));
        return switch (shift) {
            case SPOT -> leg.spot * deviation;
            case RATE -> deviation / Math.max(contract.payment(), 0.01);
            case VOL -> Math.max(Math.max(market.vol(), Math.sqrt(perYear)), leg.isDecided() ? 0.1 : LEAST_DEVIATION);
            case TIME -> leg.isDecided() ? 0.1 : Math.min(felt, 1 / Math.max(leg.process.reversion, 0.5));
        };
    }
}
