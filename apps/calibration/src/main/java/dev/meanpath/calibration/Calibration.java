package dev.meanpath.calibration;

import dev.meanpath.InvalidInputException;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * A model fitted to implied vols, by least squares in vol. The same quotes give the same fit on any JVM.
 *
 * <pre>{@code
 * Calibration fit = Calibration.fit(Model.HESTON, 100, quotes);
 * Market market = fit.market().withRate(0.05);
 * }</pre>
 */
public final class Calibration {
    private static final int MOST_ITERATIONS = 150;

    /** The starting points are tried on about so many of the quotes. */
    private static final int TRIAL_QUOTES = 200;

    private static final int RANKING_ITERATIONS = 8;

    private final Market market;
    private final double rmsError;
    private final boolean converged;
    private final List<String> notices = new ArrayList<>();

    private Calibration(Parameters parameters, double spot, List<VolQuote> quotes, Search search) {
        market = parameters.market(spot, search.best);
        converged = search.converged;
        var vols = new ModelVols(market.model());
        Market unit = market.withSpot(1);
        List<VolQuote> counted = quotes.stream()
                .filter(quote -> !vols.isTooFarOut(quote) || !vols.isLost(vols.price(unit, quote)))
                .toList();
        rmsError = search.rmsError * Math.sqrt(weight(quotes) / weight(counted));
        if (counted.size() < quotes.size()) {
            notices.add((quotes.size() - counted.size()) + " of " + quotes.size()
                    + " quotes are too far out of the money to have a price, and did not count");
        }
        notices.addAll(parameters.onBounds(search.best));
    }

    /**
     * Fits any model but Bachelier's, from starting points of its own. It takes at least as many quotes as the model has
     * parameters, and at most 2000, over at most 100 expiries. At least half must be near enough to the money to have a price.
     *
     * @throws InvalidInputException if the model, the spot or the quotes will not do
     */
    public static Calibration fit(Model model, double spot, List<VolQuote> quotes) {
        return fit(model, spot, quotes, share -> {});
    }

    /** Fits in the same way, and tells a listener about what share of the work is done, on the calling thread. */
    public static Calibration fit(Model model, double spot, List<VolQuote> quotes, DoubleConsumer progress) {
        var parameters = new Parameters(model);
        // This checks the spot before the work, and not after.
        Market.of(model, spot, 0);
        var chain = new Chain(quotes, parameters.ranges.size());
        List<VolQuote> trial = chain.thinnedTo(TRIAL_QUOTES);
        List<double[]> starts = parameters.starts(chain);
        if (trial.size() == chain.quotes.size()) {
            Search best = best(searches(parameters, trial, starts, MOST_ITERATIONS, progress));
            return new Calibration(parameters, spot, trial, best);
        }
        // Noise can make another minimum the best for a few quotes, so each takes some steps on them all.
        List<Search> found = searches(parameters, trial, starts, MOST_ITERATIONS, share -> progress.accept(share / 3));
        Search best = best(searches(
                parameters,
                chain.quotes,
                distinct(found),
                RANKING_ITERATIONS,
                share -> progress.accept((1 + share) / 3)));
        best = new Search(parameters, chain.quotes, best.best, share -> progress.accept((2 + share) / 3))
                .run(MOST_ITERATIONS);
        return new Calibration(parameters, spot, chain.quotes, best);
    }

    /** Returns the fitted market. It has no rate or dividend, as the quotes give only forwards. */
    public Market market() {
        return market;
    }

    /** Returns the root of the weighted mean of the squared errors in vol, over the quotes that counted. */
    public double rmsError() {
        return rmsError;
    }

    /** Returns whether the search came to rest at a minimum. If it stalled or ran out of steps, {@link #market} is the best that it found. */
    public boolean converged() {
        return converged;
    }

    /** Returns what a user should know of the fit: quotes that did not count, and parameters that ended on a bound. */
    public List<String> notices() {
        return List.copyOf(notices);
    }

    /** Returns the fitted model's implied vol at a quote's expiry, strike and forward. */
    public double volAt(VolQuote quote) {
        var vols = new ModelVols(market.model());
        return vols.vol(vols.price(market.withSpot(1), quote), quote);
    }

    @Override
    public String toString() {
        return "Calibration[" + market + ", rmsError=" + rmsError + ", converged=" + converged + "]";
    }

    /** One from each start, until one meets the quotes. */
    private static List<Search> searches(
            Parameters parameters,
            List<VolQuote> quotes,
            List<double[]> starts,
            int iterations,
            DoubleConsumer progress) {
        List<Search> searches = new ArrayList<>();
        for (double[] start : starts) {
            DoubleConsumer own = share -> progress.accept((searches.size() + share) / starts.size());
            Search search = new Search(parameters, quotes, start, own).run(iterations);
            searches.add(search);
            if (search.rmsError < Search.EXACT_FIT) {
                break;
            }
        }
        return searches;
    }

    private static Search best(List<Search> searches) {
        return searches.stream()
                .reduce((best, next) -> next.beats(best) ? next : best)
                .orElseThrow();
    }

    private static List<double[]> distinct(List<Search> searches) {
        return searches.stream()
                .filter(search ->
                        searches.stream().takeWhile(other -> other != search).noneMatch(search::isSameFit))
                .map(search -> search.best)
                .toList();
    }

    private static double weight(List<VolQuote> quotes) {
        return quotes.stream().mapToDouble(VolQuote::weight).sum();
    }
}
