package dev.meanpath.pricing;

import dev.meanpath.InvalidInputException;
import dev.meanpath.contract.Contract;
import dev.meanpath.internal.check.Checks;
import dev.meanpath.internal.claim.Claim;
import dev.meanpath.internal.claim.Looks;
import dev.meanpath.internal.claim.Mean;
import dev.meanpath.internal.claim.Part;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/** Finds the lowest flat vol that gives a price. It climbs from zero, as not every price rises with the vol. */
final class ImpliedVol {
    /** Half the limit on vol squared times years: prices have all but reached their bound by then. */
    private static final double LARGEST_VARIANCE = 100;

    /** Prices that differ by less than this share are the same but for rounding. */
    private static final double ROUNDING = 1e-12;

    private ImpliedVol() {}

    static double solve(Pricer pricer, Contract contract, Market market, double price) {
        Checks.price("price", price);
        DoubleFunction<Market> atVol = marketByVol(contract, market);
        DoubleUnaryOperator priceAt =
                vol -> pricer.price(contract, atVol.apply(vol)).price();
        boolean normal = market.model() == Model.BACHELIER;
        double top = normal ? Checks.LARGEST_PRICE : Math.min(10, Math.sqrt(LARGEST_VARIANCE / contract.expiry()));
        double atZero = priceAt.applyAsDouble(0);
        double noise = ROUNDING * Math.max(Math.abs(atZero), level(market));
        double lowest = atZero;
        double highest = atZero;
        boolean monotone = isMonotone(contract);
        double growth = monotone ? 2 : 1.05;
        double vol = normal ? Math.max(Math.abs(price), 1e-15) / 100 : 0.02;
        for (double below = 0; below < top; below = vol, vol = Math.min(vol * growth, top)) {
            double value = priceAt.applyAsDouble(vol);
            lowest = Math.min(lowest, value);
            highest = Math.max(highest, value);
            if (highest - lowest <= noise) {
                continue;
            }
            if (Math.abs(price - atZero) <= ROUNDING * Math.abs(atZero)) {
                return 0;
            }
            if (lowest <= price && price <= highest) {
                return new BrentSolver(1e-13, 1e-300, 0).findRoot(x -> priceAt.applyAsDouble(x) - price, below, vol);
            }
            if (price < atZero && monotone) {
                throw InvalidInputException.of(
                        "price",
                        price,
                        "it is below the arbitrage bound, the value at zero vol; give at least " + atZero);
            }
        }
        if (highest - lowest <= noise) {
            throw InvalidInputException.of(
                    "price", price, "the outcome is certain and worth " + atZero + " at any vol, so no vol is implied");
        }
        throw InvalidInputException.of(
                "price",
                price,
                "it is outside the arbitrage bounds; vols up to " + top + " give from " + lowest + " to " + highest);
    }

    /** The size of the market's prices. */
    private static double level(Market market) {
        return market.underlyings().stream()
                .mapToDouble(underlying -> Math.abs(underlying.price(0)))
                .max()
                .orElseGet(() -> Math.abs(market.spot()));
    }

    /** Whether the payoff is convex in the prices. */
    private static boolean isMonotone(Contract contract) {
        Claim claim = Claim.of(contract);
        return IntStream.range(0, claim.parts())
                .mapToObj(claim::part)
                .allMatch(part -> part.looks().mean() == Mean.ARITHMETIC
                        && part.quantity() > 0
                        && part.pays() == Part.Pays.OPTION
                        && !part.barrier().isPresent()
                        && part.looks().conversion() == null
                        && !part.isHosted());
    }

    /** An exchange rate keeps its own. */
    private static DoubleFunction<Market> marketByVol(Contract contract, Market market) {
        Claim claim = Claim.of(contract);
        Looks looks = claim.part(claim.parts() - 1).looks();
        if (looks.conversion() == null) {
            return market::withVol;
        }
        String fx = looks.name(looks.members());
        return vol -> {
            Market flat = market.withVol(vol);
            return flat.withUnderlyings(flat.underlyings().stream()
                    .map(each -> each.name().equals(fx) ? market.underlying(fx).orElseThrow() : each)
                    .toList());
        };
    }
}
