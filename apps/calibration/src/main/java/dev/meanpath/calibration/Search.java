package dev.meanpath.calibration;

import dev.meanpath.InvalidInputException;
import dev.meanpath.market.Market;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.optim.nonlinear.vector.leastsquares.ValueAndJacobianFunction;
import org.hipparchus.util.Pair;

/** One descent from one starting point, by Levenberg and Marquardt's method. It keeps the best point that it has seen. */
final class Search implements ValueAndJacobianFunction {
    /** It has converged when a step gains less than this share of the squared error, or moves the parameters by less. */
    private static final double TOLERANCE = 1e-9;

    /** An error in vol below this is the formulas' own. */
    static final double EXACT_FIT = 1e-9;

    /** For the derivatives. The vols are good to about its square. */
    private static final double STEP = 1e-6;

    /** The first step is at most this share of the starting point. A longer one can land where the ranges are flat. */
    private static final double FIRST_STEP = 0.2;

    /** The error in vol that stands for parameters that cannot be priced. */
    private static final double REFUSED = 100;

    /** It has only stalled if moving one parameter would still gain this share of the squared error. */
    private static final double SLOPE_AT_REST = 1e-3;

    /** Below this error the derivatives are too rough to tell a stall, and nobody would mind one. */
    private static final double CLOSE_FIT = 1e-6;

    /** Two searches that end within this share of each other's error have found the same fit. */
    private static final double SAME_FIT = 1e-6;

    /** Progress is at a half after so many. */
    private static final double USUAL_STEPS = 10;

    double[] best;
    double rmsError = Double.POSITIVE_INFINITY;
    boolean converged;

    private final Parameters parameters;
    private final List<VolQuote> quotes;
    private final double[] scales;
    private final DoubleConsumer progress;
    private final ModelVols vols;
    private int steps;

    // At the last point whose errors were asked for.
    private double[] lastPoint = {};
    private double[] lastPrices = {};
    private double[] lastVols = {};

    /** {@code progress} hears, at each step, a share that rises towards 1. */
    Search(Parameters parameters, List<VolQuote> quotes, double[] start, DoubleConsumer progress) {
        this.parameters = parameters;
        this.quotes = quotes;
        this.progress = progress;
        vols = new ModelVols(parameters.model);
        double totalWeight = quotes.stream().mapToDouble(VolQuote::weight).sum();
        scales = quotes.stream()
                .mapToDouble(quote -> Math.sqrt(quote.weight() / totalWeight))
                .toArray();
        best = start;
    }

    Search run(int mostIterations) {
        var problem = new LeastSquaresBuilder()
                .model(this)
                .lazyEvaluation(true)
                .target(new double[quotes.size()])
                .start(best)
                .checker((iteration, previous, current) -> rmsError < EXACT_FIT)
                .maxIterations(mostIterations)
                .maxEvaluations(4 * mostIterations)
                .build();
        try {
            new LevenbergMarquardtOptimizer()
                    .withInitialStepBoundFactor(FIRST_STEP)
                    .withCostRelativeTolerance(TOLERANCE)
                    .withParameterRelativeTolerance(TOLERANCE)
                    .optimize(problem);
            converged = rmsError < CLOSE_FIT || (rmsError < REFUSED / 2 && isAtRest());
        } catch (MathIllegalStateException outOfSteps) {
            converged = false;
        }
        return this;
    }

    boolean isSameFit(Search other) {
        return Math.abs(rmsError - other.rmsError) <= SAME_FIT * other.rmsError;
    }

    boolean beats(Search other) {
        return isSameFit(other) ? converged && !other.converged : rmsError < other.rmsError;
    }

    @Override
    public Pair<RealVector, RealMatrix> value(RealVector point) {
        return new Pair<>(computeValue(point.toArray()), computeJacobian(point.toArray()));
    }

    /** The errors in vol, scaled so that their norm is the weighted root mean square. A lazy problem asks for a point's several times. */
    @Override
    public RealVector computeValue(double[] point) {
        if (!Arrays.equals(point, lastPoint)) {
            lastPoint = point.clone();
            lastPrices = prices(point);
            lastVols = byQuote(i -> lastPrices.length == 0 ? REFUSED : vols.vol(lastPrices[i], quotes.get(i)));
        }
        var errors = new ArrayRealVector(
                byQuote(i -> scales[i] * (lastVols[i] - quotes.get(i).vol())), false);
        if (errors.getNorm() < rmsError) {
            rmsError = errors.getNorm();
            best = lastPoint;
        }
        return errors;
    }

    /** From changes in price, as it costs far more to imply a vol than to price a quote. */
    @Override
    public RealMatrix computeJacobian(double[] point) {
        computeValue(point);
        progress.accept(1 - USUAL_STEPS / (USUAL_STEPS + ++steps));
        var jacobian = new Array2DRowRealMatrix(quotes.size(), point.length);
        if (lastPrices.length == 0) {
            return jacobian;
        }
        double[] slopes = byQuote(i -> scales[i] * vols.volByPrice(lastPrices[i], lastVols[i], quotes.get(i)));
        for (int parameter = 0; parameter < point.length; parameter++) {
            double[] moved = point.clone();
            moved[parameter] += STEP;
            double[] prices = prices(moved);
            if (prices.length > 0) {
                jacobian.setColumn(parameter, byQuote(i -> slopes[i] * (prices[i] - lastPrices[i]) / STEP));
            }
        }
        return jacobian;
    }

    /** The optimizer also stops where its steps keep failing, and where a quote's price is too small to show a slope. */
    private boolean isAtRest() {
        RealMatrix jacobian = computeJacobian(best);
        RealVector errors = computeValue(best);
        for (int parameter = 0; parameter < best.length; parameter++) {
            RealVector column = jacobian.getColumnVector(parameter);
            double slope = Math.abs(column.dotProduct(errors));
            double gain = slope * Math.min(slope / column.dotProduct(column), 1);
            if (gain > SLOPE_AT_REST * rmsError * rmsError) {
                return false;
            }
        }
        return IntStream.range(0, quotes.size()).noneMatch(i -> vols.isLost(lastPrices[i]) && errors.getEntry(i) != 0);
    }

    /** None if the parameters cannot be priced. */
    private double[] prices(double[] point) {
        try {
            Market market = parameters.market(1, point);
            return byQuote(i -> vols.price(market, quotes.get(i)));
        } catch (InvalidInputException pastALimit) {
            return new double[0];
        }
    }

    private double[] byQuote(IntToDoubleFunction figure) {
        return IntStream.range(0, quotes.size()).mapToDouble(figure).toArray();
    }
}
