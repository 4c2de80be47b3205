package dev.meanpath.internal.resolved;

import dev.meanpath.InvalidInputException;
import dev.meanpath.contract.AsianChooser;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.AssetOrNothing;
import dev.meanpath.contract.Basket;
import dev.meanpath.contract.CappedForward;
import dev.meanpath.contract.Contract;
import dev.meanpath.contract.PathContract;
import dev.meanpath.internal.check.Checks;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.market.Underlying;
import org.jspecify.annotations.Nullable;

/** Says which resolved form a trade takes: {@link Leg}s wherever they can carry it, or else a {@link SignedSum}; under stochastic vol or jumps, a {@link SmileLeg}. */
public final class Route {
    private Route() {}

    /** The option if it resolves to a signed sum; null if the contract takes another form. */
    public static @Nullable AsianOption sumOf(Contract contract, Market market) {
        if (contract instanceof PathContract own) {
            // This only checks that it suits the market.
            sumOf(own.observed(), market);
            return null;
        }
        AsianOption option = contract instanceof AsianOption asian ? asian : null;
        Basket basket = option == null ? null : option.basket().orElse(null);
        if (basket == null && !market.underlyings().isEmpty()) {
            throw InvalidInputException.of(
                    "underlying", "missing", "this market has several; give an Asian option on a basket of them");
        }
        if (option == null) {
            return null;
        }
        boolean plain = !option.isHarmonic() && option.strikeFixings().isEmpty();
        if (plain && (basket == null || readsOneInstrument(option, basket, market))) {
            return null;
        }
        if (option.fixings().isContinuous()) {
            throw InvalidInputException.of(
                    "fixings",
                    "continuous",
                    "that takes a positive amount of one instrument, with no harmonic average or average strike;"
                            + " give discrete fixings, such as daily");
        }
        return option;
    }

    /** Whether the market has stochastic vol or jumps, and so its trades resolve to a {@link SmileLeg}. */
    public static boolean hasSmile(Market market) {
        return market.stochasticVol().isPresent() || market.jumps().isPresent();
    }

    /** Refuses, by name, what a {@link SmileLeg} cannot carry. */
    public static void checkUnderSmile(Contract contract, Market market) {
        if (!hasSmile(market)) {
            return;
        }
        if (contract instanceof AsianOption option) {
            if (option.basket().isPresent()) {
                throw beyondModel(market, "underlying", "given", "a basket");
            }
            if (option.isHarmonic()) {
                throw beyondModel(market, "average", "harmonic", "a harmonic average");
            }
            if (option.strikeFixings().isPresent()) {
                throw beyondModel(market, "strike_style", "average", "an average strike");
            }
        } else if (contract instanceof PathContract own) {
            checkUnderSmile(own.observed(), market);
        } else if (contract instanceof AsianChooser) {
            throw beyondModel(market, "product", "chooser", "a chooser");
        } else if (contract instanceof AssetOrNothing) {
            throw beyondModel(market, "product", "asset-or-nothing", "an asset-or-nothing option");
        } else if (contract instanceof CappedForward) {
            throw beyondModel(market, "product", "capped-forward", "a capped forward");
        }
    }

    /** A market's model, as an error names it. */
    public static String name(Market market) {
        return "model " + Checks.label(market.model());
    }

    /** The error for what only a model without a smile prices. */
    public static InvalidInputException beyondModel(Market market, String field, Object value, String what) {
        return InvalidInputException.of(
                field, value, name(market) + " does not price " + what + "; use Black-Scholes for it");
    }

    /** Whether nothing that an option's average is set against is left to chance. */
    public static boolean hasKnownStrike(AsianOption option) {
        return Observations.otherCount(option) == 0;
    }

    /** An option's remaining looks at the price, times the underlyings that each reads. */
    public static int nodes(AsianOption option) {
        int width = option.basket().isPresent() ? option.basket().get().size() : 1;
        return (option.fixings().count() + Observations.otherCount(option)) * width;
    }

    /** The instrument of an underlying that an option reads first, or last. */
    public static int contractAtEnd(AsianOption option, Underlying underlying, boolean last) {
        return Instruments.contractAt(underlying, Observations.end(option, last));
    }

    static void checkAverage(AsianOption option, Market market) {
        if (Mean.of(option) != Mean.ARITHMETIC && market.model() == Model.BACHELIER) {
            throw InvalidInputException.of(
                    "average", Mean.of(option), "Bachelier prices can be negative; use arithmetic, or Black-Scholes");
        }
    }

    private static boolean readsOneInstrument(AsianOption option, Basket basket, Market market) {
        if (basket.size() > 1 || basket.amount(0) <= 0) {
            return false;
        }
        Underlying underlying = Instruments.find(market, basket.underlying(0));
        // Past the last contract, the signed sum names the first fixing that none covers.
        return Instruments.isBy(
                Observations.end(option, true), underlying.roll(contractAtEnd(option, underlying, false)));
    }
}
