package dev.meanpath.contract;

import dev.meanpath.internal.check.Checks;
import java.util.List;
import java.util.Objects;

/** What the options on the price at expiry have in common. */
record SingleDateTerms(OptionType type, double strike, double expiry, double payment) {
    SingleDateTerms {
        Objects.requireNonNull(type, "type");
        Checks.price("strike", strike);
        Checks.payment(payment, Checks.time("expiry", expiry));
    }

    SingleDateTerms withPayment(double years) {
        return new SingleDateTerms(type, strike, expiry, years);
    }

    @Override
    public String toString() {
        return List.of(type, strike, expiry, payment).toString();
    }
}
