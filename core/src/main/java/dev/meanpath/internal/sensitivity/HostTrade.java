package dev.meanpath.internal.sensitivity;

import dev.meanpath.contract.PathContract;
import dev.meanpath.internal.resolved.Route;
import dev.meanpath.internal.resolved.Shift;
import dev.meanpath.internal.resolved.SignedSum;
import dev.meanpath.internal.slots.ResultSlots;
import dev.meanpath.market.Curve;
import dev.meanpath.market.Market;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A {@link PathContract} in each of its {@link Scenarios}. A signed sum of all that it looks at gives the nodes and their forwards. */
public final class HostTrade implements WholeTrade {
    /** A scenario's move, as a share of its input's scale. A smaller one would be too noisy at a barrier. */
    private static final double MOVE = 1.0 / 32;

    /** Keeps a move clear of rounding when next to nothing is left to chance. */
    private static final double LEAST_DEVIATION = 1e-3;

    /** The same fixings under stochastic vol or jumps, if the market {@link #hasSmile}. */
    public final SmileTrade smile = new SmileTrade();

    public boolean hasSmile;

    /** The control's exact figures, which the caller supplies. */
    public final ResultSlots controlFigures = new ResultSlots();

    private final SignedSum[] sums =
            Stream.generate(SignedSum::new).limit(Scenarios.MOST).toArray(SignedSum[]::new);
    private @Nullable PathContract contract;

    void resolve(PathContract priced, Market market, boolean greeks) {
        contract = priced;
        hasSmile = Route.hasSmile(market);
        scenarios().greeks = greeks;
        sums[0].resolve(priced.observed(), market);
        if (hasSmile) {
            smile.resolve(priced.observed(), market, greeks, market.spot(), 1);
            smile.move(MOVE);
        } else if (greeks) {
            chooseMoves(market);
        }
        for (int scenario = 1; scenario < scenarios().count(); scenario++) {
            sums[scenario].resolve(priced.observed(), market);
            sums[scenario].move(
                    Scenarios.shift(scenario), SignedSum.ALL, scenarios().move(scenario));
        }
    }

    /** Lets go of the host's code. */
    public void forget() {
        contract = null;
    }

    public PathContract contract() {
        return Objects.requireNonNull(contract);
    }

    public Scenarios scenarios() {
        return smile.scenarios;
    }

    /** The first so many scenarios see the same levels. Under Bachelier a rate moves them, as carry scales the noise. */
    public int onOwnPaths() {
        return Math.min(scenarios().count(), sums[0].normal ? Scenarios.OF_SPOT : Scenarios.ON_OWN_PATHS);
    }

    public SignedSum sum(int scenario) {
        return sums[scenario];
    }

    @Override
    public int slots() {
        return scenarios().slots();
    }

    /** Nothing says how large the host's cash is, so this is the size of the prices. */
    @Override
    public double stake() {
        return sums[0].stake();
    }

    @Override
    public double typicalVariance() {
        return hasSmile ? smile.typicalVariance() : sums[0].typicalVariance;
    }

    /** It cannot take in the host's code. */
    @Override
    public long fingerprint() {
        double control = contract().control().isPresent() ? controlFigures.value[ResultSlots.PRICE] : 0;
        return 31 * (sums[0].fingerprint() + (hasSmile ? smile.fingerprint() : 0)) + Double.hashCode(control);
    }

    /** Every instrument moves by the same amount, so the one that feels it most decides. */
    private void chooseMoves(Market market) {
        SignedSum sum = sums[0];
        double years = Math.max(contract().expiry() / 2, 1e-4);
        double spot = Double.POSITIVE_INFINITY;
        double deviation = 1;
        double leastVol = Double.POSITIVE_INFINITY;
        double volScale = Double.POSITIVE_INFINITY;
        for (int instrument = 0; instrument < sum.instruments.count; instrument++) {
            double vol = sum.clockHasVols ? least(market.volCurve().orElseThrow()) : sum.vol[instrument];
            double price =
                    sum.normal ? Math.max(Math.abs(sum.price[instrument]), Math.max(vol, 1)) : sum.price[instrument];
            double share = Math.min(Math.max(vol * Math.sqrt(years) / (sum.normal ? price : 1), LEAST_DEVIATION), 1);
            spot = Math.min(spot, price * share);
            deviation = Math.min(deviation, share);
            leastVol = Math.min(leastVol, vol);
            volScale = Math.min(volScale, Math.max(vol, LEAST_DEVIATION * (sum.normal ? price : 1)));
        }
        scenarios().share = MOVE;
        scenarios().set(Shift.SPOT, MOVE * spot, false);
        scenarios().set(Shift.RATE, MOVE * deviation / Math.max(contract().payment(), 0.01), false);
        scenarios().set(Shift.VOL, MOVE * volScale, MOVE * volScale > leastVol);
        // At a low vol, a price feels time first through its carry.
        double felt = Math.min(years / 2, spot / fastestDrift(sum));
        scenarios().set(Shift.TIME, -MOVE * Math.min(felt, 2), true);
    }

    /** The most that a forward lies from today's price, for each year until it is read. */
    private static double fastestDrift(SignedSum sum) {
        double fastest = 0;
        for (int node = 0; node < sum.nodes; node++) {
            double years = sum.observations.time[node / sum.width];
            double drift = Math.abs(sum.forward[node] - sum.price[sum.instruments.ofNode[node]]);
            fastest = years > 0 ? Math.max(fastest, drift / years) : fastest;
        }
        return fastest;
    }

    private static double least(Curve curve) {
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < curve.size(); i++) {
            least = Math.min(least, curve.value(i));
        }
        return least;
    }
}
