package dev.meanpath.internal.run;

import dev.meanpath.InvalidInputException;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Contract;
import dev.meanpath.internal.claim.Claim;
import dev.meanpath.internal.claim.Looks;
import dev.meanpath.internal.claim.Mean;
import dev.meanpath.internal.estimator.Candidate;
import dev.meanpath.internal.estimator.ResultSlots;
import dev.meanpath.internal.estimator.Scheme;
import dev.meanpath.internal.math.Hashes;
import dev.meanpath.internal.process.FloatLimits;
import dev.meanpath.internal.process.Instruments;
import dev.meanpath.internal.process.PriceProcess;
import dev.meanpath.market.Market;
import dev.meanpath.result.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A claim in a market, part by part, and the sum of their figures. One thread uses it; once warm it allocates nothing. */
public final class Resolved {
    /** A simulation samples each of them. */
    private static final int MOST_FORWARD_DELTAS = 5_000;

    private final Claim claim;
    private final List<ResolvedPart> parts = new ArrayList<>();
    private final RiskLabels labels = new RiskLabels();
    private final ResultSlots controlFigures = new ResultSlots();
    private @Nullable Resolved control;
    private @Nullable Market laidOutIn;
    private boolean greeks;

    public Resolved() {
        this(new Claim());
    }

    private Resolved(Claim claim) {
        this.claim = claim;
    }

    /** Finds which instruments a contract reads, and which candidate is to price each part. */
    public Resolved layOut(Contract contract, Market market, Settings settings) {
        claim.read(contract);
        return layOut(market, settings);
    }

    /** The same for an option at another strike. */
    public Resolved layOut(AsianOption option, double strike, Market market, Settings settings) {
        claim.read(option);
        claim.setStrike(strike);
        return layOut(market, settings);
    }

    /** Whether one walk of the paths can serve many strikes. */
    public boolean sharesPathsAmongStrikes() {
        return count() == 1
                && followsFixings(part(0))
                && !part(0).process.instruments().hasSurface();
    }

    /** About what its buffers have grown with: nodes, and for risks the instruments too. */
    public int size() {
        long size = 0;
        for (int index = 0; index < count(); index++) {
            size += (long) part(index).size() * (1 + labels.count() / 8);
        }
        return (int) Math.min(size, Integer.MAX_VALUE);
    }

    /** Lets go of any host's code, for a time when it is idle. */
    public void forget() {
        for (int index = 0; index < count(); index++) {
            claim.part(index).clear();
        }
    }

    /** Which instrument each risk is to, once it is read. */
    public RiskLabels labels() {
        return labels;
    }

    /** Reads the market, for a formula or for a scheme. A host's control is priced now, if it is to be used. */
    void read(Settings settings, @Nullable Scheme scheme) {
        greeks = settings.greeks || settings.risks;
        labels.clear();
        for (int index = 0; index < count(); index++) {
            ResolvedPart each = part(index);
            each.process.read(each.part.strikeOnSurface());
            int instruments = settings.risks ? atRisk(each) : 0;
            labels.add(each.process.instruments(), instruments);
            each.figures.reset(greeks, forwardDeltas(each, settings), instruments);
            each.read(scheme, periods());
        }
        if (part(0).part.isHosted()) {
            Claim named = scheme != null && scheme.isControlled() ? usableControl() : null;
            if (named != null) {
                control = control == null ? new Resolved(named) : control;
                control.layOut(Objects.requireNonNull(laidOutIn), settings).priceAsControl(settings, controlFigures);
            }
            part(0).general().setControl(named == null ? null : named.part(0), controlFigures);
        }
    }

    /** Readies the figures of the whole claim, which are all zero. */
    void begin(ResultSlots total) {
        total.reset(greeks, part(0).figures.forwardDeltas(), labels.count());
    }

    /** Adds a part's figures to the whole claim's. Parts are priced independently. */
    void add(ResolvedPart each, ResultSlots total) {
        ResultSlots own = each.figures;
        double quantity = each.part.quantity();
        total.warn(each.process.warnings());
        for (int slot = 0; slot < own.forwardSlot(own.forwardDeltas()); slot++) {
            total.add(slot, quantity, own, slot);
        }
        total.addRun(own, quantity);
        Instruments instruments = each.process.instruments();
        for (int instrument = 0; total.hasRisks() && instrument < atRisk(each); instrument++) {
            int to = ResultSlots.riskSlot(labels.placeOf(instruments, instrument));
            // Two readings of one contract share their draws, so their errors may add up in full.
            double widening = Math.sqrt(instruments.copies(instrument));
            own.widen(own.deltaSlot(instrument), widening);
            own.widen(own.vegaSlot(instrument), widening);
            total.add(to, quantity, own, own.deltaSlot(instrument));
            total.add(to + 1, quantity, own, own.vegaSlot(instrument));
        }
    }

    /** A strip's periods have like biases, which add up in full. Their squares do so if each counts this many times. */
    int periods() {
        return claim.periods();
    }

    /** The bound on the bias of floats in the price. The parts are independent, so theirs add up as errors do. */
    double floatBound() {
        double variance = 0;
        for (int index = 0; index < count(); index++) {
            double error = part(index).part.quantity() * floatError(index, ResultSlots.PRICE, 0);
            variance += error * error;
        }
        return Math.sqrt(variance);
    }

    /**
     * The least error that one of a part's figures may claim in single precision. A Greek changes by about its own value when the average
     * moves by one deviation, so the narrower the average's law, the more the bias counts in it.
     */
    double floatError(int index, int slot, double value) {
        Candidate candidate = part(index).serving();
        double bias = FloatLimits.BIAS * Math.sqrt(periods());
        if (slot == ResultSlots.PRICE) {
            return bias * candidate.floatScale();
        }
        return bias * (value / Math.max(Math.min(Math.sqrt(candidate.typicalVariance()), 1), FloatLimits.BIAS));
    }

    /** The discounted size of the average, by which a price is judged to be negligible. */
    double averageSize() {
        double size = part(0).serving().stake();
        for (int index = 1; index < periods(); index++) {
            size += part(index).serving().stake();
        }
        return size;
    }

    int count() {
        return claim.parts();
    }

    ResolvedPart part(int index) {
        return parts.get(index);
    }

    /** A hash of all that decides a run's samples, but for a host's code; the same in every JVM. */
    long fingerprint() {
        long hash = part(0).part.isHosted() && claim.control() != null
                ? Hashes.add(0, controlFigures.value(ResultSlots.PRICE))
                : 0;
        for (int index = 0; index < count(); index++) {
            hash = Hashes.add(hash + part(index).part.fingerprint(), 0)
                    + part(index).process.fingerprint();
        }
        return hash;
    }

    private Resolved layOut(Market market, Settings settings) {
        for (int index = 0; index < count(); index++) {
            if (parts.size() == index) {
                parts.add(new ResolvedPart(claim.part(index)));
            }
            part(index).layOut(market, settings.generalOnly);
        }
        laidOutIn = market;
        return this;
    }

    /** A control's exact price must be that of the paths. Under local vol those are the shadow's, of which only a sum of logs is drawn. */
    private @Nullable Claim usableControl() {
        Claim named = claim.control();
        PriceProcess hosts = part(0).process;
        if (named == null || (hosts.instruments().hasSurface() && hosts.rule().isAdjusted())) {
            return null;
        }
        Looks looks = named.part(0).looks();
        boolean ofLogs =
                looks.mean() == Mean.GEOMETRIC && looks.width() == 1 && looks.hasKnownStrike() && looks.steps() > 1;
        return ofLogs || !hosts.isLocal() ? named : null;
    }

    private void priceAsControl(Settings settings, ResultSlots figures) {
        if (part(0).part.looks().isContinuous() || Applicability.obstacle(Method.EXACT, this) != null) {
            throw InvalidInputException.of(
                    "control",
                    "an option on "
                            + (part(0).part.looks().isContinuous()
                                    ? "a continuous"
                                    : "this " + part(0).part.looks().mean())
                            + " average",
                    "it has no exact price in this market; give a discrete geometric average of one underlying");
        }
        Formulas.price(this, Method.EXACT, settings, figures);
    }

    /** A contract that looks no more reads no instrument, but a market of one asset always has that. */
    private static int atRisk(ResolvedPart each) {
        return each.process.steps() > 0 || each.part.looks().basket() == null
                ? each.process.instruments().quoted()
                : 0;
    }

    private boolean followsFixings(ResolvedPart each) {
        return each.first().followsFixings()
                && periods() == 1
                && !each.process.exchange().isPresent()
                && !BlendCandidate.hasOptions(each.part);
    }

    private int forwardDeltas(ResolvedPart each, Settings settings) {
        if (settings.forwardDeltas && !followsFixings(each)) {
            throw InvalidInputException.of(
                    "forward_deltas",
                    true,
                    "they take one option on one instrument under Black-Scholes or Bachelier, with no harmonic average, average strike,"
                            + " barrier, conversion or payoff of your own; ask for risks instead");
        }
        int count = settings.forwardDeltas ? each.part.looks().fixings() : 0;
        if (count > MOST_FORWARD_DELTAS) {
            throw InvalidInputException.of("fixings", count, "forward deltas take at most " + MOST_FORWARD_DELTAS);
        }
        return count;
    }
}
