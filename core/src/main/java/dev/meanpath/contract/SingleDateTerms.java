package dev.meanpath.contract;

import dev.meanpath.internal.check.Checks;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** What the options on the price at expiry have in common. */
record SingleDateTerms(OptionType type, double strike, double expiry, double payment, Optional<Basket> basket) {
    SingleDateTerms {
        Objects.requireNonNull(type, "type");
        Checks.price("strike", strike);
        Checks.payment(payment, Checks.time("expiry", expiry));
    }

    SingleDateTerms withPayment(double years) {
        return new SingleDateTerms(type, strike, expiry, years, basket);
    }

    SingleDateTerms on(Basket observed) {
        return new SingleDateTerms(type, strike, expiry, payment, Optional.of(observed));
    }

    @Override
    public String toString() {
        return List.of(type, strike, expiry, payment)
                + basket.map(observed -> " on " + observed).orElse("");
    }
}
