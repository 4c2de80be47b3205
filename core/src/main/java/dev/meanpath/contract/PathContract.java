package dev.meanpath.contract;

import dev.meanpath.InvalidInputException;
import dev.meanpath.internal.check.Checks;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * A contract whose payoff is your own code. It is priced by simulation, in double precision, under any model.
 *
 * <pre>{@code PathContract lookback = PathContract.of(new double[] {0.5, 1}, paths -> new Lookback(paths));}</pre>
 */
public final class PathContract implements Contract {
    private final IntFunction<? extends PathPayoff> payoffs;
    private final AsianOption observed;
    private final Optional<AsianOption> control;

    private PathContract(
            IntFunction<? extends PathPayoff> payoffs, AsianOption observed, Optional<AsianOption> control) {
        this.payoffs = Objects.requireNonNull(payoffs, "payoffs");
        this.observed = observed;
        this.control = control;
    }

    /**
     * Returns a contract that looks at the price at these times, in years from now, and expires and pays at the last.
     *
     * @param payoffs makes a new payoff for blocks of so many paths. Each thread calls it, perhaps at once, and for Greeks
     *     several times: those payoffs take turns at each fixing, so they must share no state.
     */
    public static PathContract of(double[] times, IntFunction<? extends PathPayoff> payoffs) {
        if (Checks.times("fixing_times", times).length == 0) {
            throw InvalidInputException.of("fixing_times", "empty", "give at least one time");
        }
        return new PathContract(
                payoffs,
                AsianOption.call(0).expiry(times[times.length - 1]).fixings(Fixings.at(times)),
                Optional.empty());
    }

    /** Returns a copy that looks at these underlyings of a market of several. Of a futures strip it sees the front contract. */
    public PathContract on(String first, String... others) {
        Basket basket = Basket.of(first, 1);
        for (String other : others) {
            basket = basket.plus(other, 1);
        }
        return new PathContract(payoffs, observed.on(basket), control);
    }

    /** Returns a copy that pays at this later time. */
    public PathContract withPayment(double years) {
        return new PathContract(payoffs, observed.withPayment(years), control);
    }

    /**
     * Returns a copy with a control variate: an option that is worked out on the same paths, and whose known error there corrects
     * the price. The more alike the two are, the smaller the error. The option must have an exact price, and look only at this
     * contract's times and underlyings; pricing checks that.
     */
    public PathContract withControl(AsianOption option) {
        if (!option.basket().map(Basket::isSimple).orElse(true)
                || !option.fixingsOfEach().isEmpty()) {
            throw InvalidInputException.of(
                    "control",
                    option,
                    "it may look only at the contract's own prices; leave out nearby, own days and any conversion");
        }
        return new PathContract(payoffs, observed, Optional.of(option));
    }

    /** Returns what makes its payoffs. */
    public IntFunction<? extends PathPayoff> payoffs() {
        return payoffs;
    }

    /** Returns its times, underlyings and payment date, as a call with no strike on the mean of what it looks at. */
    public AsianOption observed() {
        return observed;
    }

    /** Returns its control variate, if it has one. */
    public Optional<AsianOption> control() {
        return control;
    }

    @Override
    public double expiry() {
        return observed.expiry();
    }

    @Override
    public double payment() {
        return observed.payment();
    }

    @Override
    public String toString() {
        return "PathContract[" + observed.fixings().count() + " fixings to " + expiry() + "]";
    }
}
