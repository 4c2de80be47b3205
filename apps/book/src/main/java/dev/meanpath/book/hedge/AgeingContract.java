package dev.meanpath.book.hedge;

import dev.meanpath.book.trade.Contracts;
import dev.meanpath.contract.AsianChooser;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.AssetOrNothing;
import dev.meanpath.contract.CappedForward;
import dev.meanpath.contract.Contract;
import dev.meanpath.contract.EuropeanOption;
import dev.meanpath.contract.OptionType;
import dev.meanpath.market.Market;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Method;
import java.util.List;
import java.util.NavigableSet;
import java.util.OptionalDouble;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A contract as it ages along one path: fixings become known, caps reset and choices are made. */
public final class AgeingContract {
    private final Contract original;
    private final @Nullable RunningAverage average;
    private @Nullable OptionType chosen;
    private OptionalDouble resetPrice = OptionalDouble.empty();

    AgeingContract(Contract original) {
        this.original = original;
        AsianOption option = Contracts.averageOf(original);
        average = option == null ? null : new RunningAverage(option);
    }

    /** The times at which something happens to a contract, in order, from 0 to its expiry. */
    public static NavigableSet<Double> events(Contract contract) {
        var times = new TreeSet<>(List.of(0.0, contract.expiry()));
        AsianOption option = Contracts.averageOf(contract);
        for (int i = 0; option != null && i < option.fixings().count(); i++) {
            times.add(option.fixingTime(i));
        }
        if (contract instanceof AsianChooser chooser) {
            times.add(chooser.chooseAt());
        } else if (contract instanceof CappedForward forward) {
            times.add(forward.resetAt());
        }
        return times;
    }

    /** Moves on to a time, which must not skip an event, and returns the contract that remains. */
    Contract advance(double time, Market market) {
        double expiry = original.expiry() - time;
        double payment = original.payment() - time;
        if (average != null) {
            average.observe(time, market.spot());
            return original instanceof AsianChooser chooser
                    ? choose(chooser.chooseAt() - time, average.remaining(), market)
                    : average.remaining();
        }
        if (original instanceof EuropeanOption option) {
            return EuropeanOption.of(option.type(), option.strike(), expiry).withPayment(payment);
        }
        if (original instanceof AssetOrNothing option) {
            return AssetOrNothing.of(option.type(), option.strike(), expiry).withPayment(payment);
        }
        var forward = (CappedForward) original;
        if (resetPrice.isEmpty() && time >= forward.resetAt()) {
            resetPrice = OptionalDouble.of(forward.resetPrice().orElse(market.spot()));
        }
        CappedForward remaining = resetPrice.isPresent()
                ? CappedForward.afterReset(forward.multiplier(), resetPrice.getAsDouble(), expiry)
                : CappedForward.beforeReset(forward.multiplier(), forward.resetAt() - time, expiry);
        return remaining.withPayment(payment);
    }

    private Contract choose(double wait, AsianOption call, Market market) {
        if (wait > 0) {
            return AsianChooser.of(call, wait);
        }
        if (chosen == null) {
            // Every formula keeps parity, so the cheapest decides as well as any.
            Pricer pricer =
                    Pricer.of(Pricer.methodsFor(call, market).contains(Method.LEVY) ? Method.LEVY : Method.AUTO);
            double put = pricer.price(call.withType(OptionType.PUT), market).price();
            chosen = pricer.price(call, market).price() >= put ? OptionType.CALL : OptionType.PUT;
        }
        return call.withType(chosen);
    }
}
