package dev.meanpath.book.hedge;

import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Fixings;
import dev.meanpath.internal.claim.Mean;
import java.util.OptionalDouble;

/** An Asian option's average as prices arrive, and the option that then remains. */
public final class RunningAverage {
    private final AsianOption option;
    private int fixed;
    private double weight;
    private double sum;
    private double lastTime;
    private double lastLevel;

    public RunningAverage(AsianOption option) {
        this.option = option;
        weight = option.pastWeight();
        sum = weight == 0 ? 0 : weight * level(option.fixings().pastAverage());
    }

    /** Takes the price at a time. Times rise from 0 and include every fixing's; a continuous average uses trapezoids. */
    public void observe(double time, double price) {
        Fixings fixings = option.fixings();
        if (fixings.isContinuous() && time > Math.max(fixings.start(), 0)) {
            double share = (time - Math.max(lastTime, fixings.start())) / span();
            weight += share;
            sum += share * (lastLevel + level(price)) / 2;
        }
        for (; fixed < fixings.count() && option.fixingTime(fixed) <= time; fixed++) {
            weight += option.fixingWeight(fixed);
            sum += option.fixingWeight(fixed) * level(price);
        }
        lastTime = time;
        lastLevel = level(price);
    }

    /** The average so far; empty before the first fixing. */
    public OptionalDouble value() {
        return weight == 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(Mean.of(option).fromTerm(sum / weight));
    }

    /** The option as it stands at the last time observed, with times counted from then. */
    AsianOption remaining() {
        AsianOption.NeedsExpiry terms = option.strike().isPresent()
                ? AsianOption.fixedStrike(option.type(), option.strike().getAsDouble())
                : AsianOption.floatingStrike(option.type());
        return terms.expiry(option.expiry() - lastTime)
                .fixings(remainingFixings())
                .withAverage(option.average())
                .withPayment(option.payment() - lastTime);
    }

    private Fixings remainingFixings() {
        Fixings fixings = option.fixings();
        if (fixings.isContinuous()) {
            return Fixings.continuous()
                    .withStart(Math.max(fixings.start() - lastTime, 0))
                    .withElapsed(weight * span(), value().orElse(1));
        }
        double[] times = new double[fixings.count() - fixed];
        double[] weights = new double[times.length + 1];
        weights[0] = weight;
        for (int i = 0; i < times.length; i++) {
            times[i] = option.fixingTime(fixed + i) - lastTime;
            weights[i + 1] = option.fixingWeight(fixed + i);
        }
        return Fixings.at(times).withPast(1, value().orElse(1)).withWeights(weights);
    }

    private double span() {
        return option.fixings().elapsed() + option.expiry() - option.fixings().start();
    }

    private double level(double price) {
        return Mean.of(option).term(price);
    }
}
