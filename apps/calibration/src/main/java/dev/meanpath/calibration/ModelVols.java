package dev.meanpath.calibration;

import dev.meanpath.contract.EuropeanOption;
import dev.meanpath.contract.OptionType;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.pricing.ValuationBuffer;
import dev.meanpath.pricing.Workspace;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/** The prices and implied vols that a model gives to quotes. Its market has a spot of 1, and no rate or dividend. One thread uses it. */
final class ModelVols {
    /** As a share of the forward. A Fourier price below this has too few digits to imply a vol. */
    private static final double LEAST_PRICE = 1e-12;

    private static final double LEAST_VOL = 1e-6;
    private static final double LARGEST_VARIANCE = 100;

    // Quotes of one expiry in a row share one Fourier transform, which a workspace keeps.
    private final Workspace exact = Pricer.exact().workspace();
    private final ValuationBuffer result = ValuationBuffer.create();
    private final BrentSolver solver = new BrentSolver(1e-13, 1e-13, 0);

    private final double leastPrice;

    ModelVols(Model model) {
        // Black and Scholes's own formula keeps its digits.
        leastPrice = model == Model.BLACK_SCHOLES ? 1e-300 : LEAST_PRICE;
    }

    /** Whether a price of the model's is too small to imply a vol. */
    boolean isLost(double price) {
        return price < leastPrice;
    }

    /** Of the option that is out of the money. */
    double price(Market market, VolQuote quote) {
        OptionType outOfTheMoney = quote.strike() >= quote.forward() ? OptionType.CALL : OptionType.PUT;
        exact.price(
                EuropeanOption.of(outOfTheMoney, Math.min(quote.moneyness(), 1e15), quote.expiry()), market, result);
        return result.price();
    }

    /** Whether the quote's own price is one that no market shows. */
    boolean isTooFarOut(VolQuote quote) {
        return price(Market.blackScholes(1, quote.vol()), quote) < LEAST_PRICE;
    }

    /** A price that {@link #isLost} meets any quote whose own is as small. */
    double vol(double price, VolQuote quote) {
        // In logs a far option's price is nearly as straight in the vol as a near one's.
        double target = StrictMath.log(Math.max(price, leastPrice));
        DoubleUnaryOperator excess =
                vol -> StrictMath.log(Math.max(price(Market.blackScholes(1, vol), quote), Double.MIN_NORMAL)) - target;
        double vol = root(excess, quote.vol(), highestVol(quote));
        return isLost(price) ? Math.min(vol, quote.vol()) : vol;
    }

    /** The derivative of {@link #vol} by the price: one over vega, or 0 where the vol is held at a limit. */
    double volByPrice(double price, double vol, VolQuote quote) {
        if (isLost(price) || vol <= LEAST_VOL || vol >= highestVol(quote)) {
            return 0;
        }
        double deviation = vol * Math.sqrt(quote.expiry());
        double d1 = deviation / 2 - StrictMath.log(quote.moneyness()) / deviation;
        return Math.sqrt(2 * Math.PI / quote.expiry()) * StrictMath.exp(d1 * d1 / 2);
    }

    private static double highestVol(VolQuote quote) {
        return Math.min(10, Math.sqrt(LARGEST_VARIANCE / quote.expiry()));
    }

    /** Widens a bracket from the guess, and stops at the limits. */
    private double root(DoubleUnaryOperator rising, double guess, double highest) {
        boolean above = rising.applyAsDouble(guess) > 0;
        double near = guess;
        for (double factor = 1.1; near > LEAST_VOL && near < highest; factor *= factor) {
            double far = above ? Math.max(near / factor, LEAST_VOL) : Math.min(near * factor, highest);
            if (above != rising.applyAsDouble(far) > 0) {
                return solver.findRoot(rising, Math.min(near, far), Math.max(near, far));
            }
            near = far;
        }
        return near;
    }
}
