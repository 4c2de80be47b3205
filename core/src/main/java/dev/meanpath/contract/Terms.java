package dev.meanpath.contract;

import dev.meanpath.InvalidInputException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The terms of an {@link AsianOption} while a copy is being changed, and the checks that they fit together. */
final class Terms {
    final double expiry;
    OptionType type;
    OptionalDouble strike;
    Fixings fixings;
    double payment;
    Average average = Average.ARITHMETIC;
    boolean harmonic;
    Optional<Basket> basket = Optional.empty();
    Optional<Fixings> strikeFixings = Optional.empty();
    List<Fixings> ofEach = List.of();

    Terms(OptionType type, OptionalDouble strike, Fixings fixings, double expiry) {
        this.type = type;
        this.strike = strike;
        this.fixings = fixings;
        this.expiry = expiry;
        payment = expiry;
    }

    void check() {
        fixings.checkAgainst(expiry, "fixing_times");
        checkPast(fixings);
        checkOwnDays();
        if (strikeFixings.isPresent()) {
            if (strike.isEmpty() || strikeFixings.get().isContinuous()) {
                throw InvalidInputException.of(
                        "strike_times",
                        strikeFixings.get(),
                        "give discrete fixings, and start from a fixed strike, which may be 0");
            }
            strikeFixings.get().checkAgainst(expiry, "strike_times");
            checkPast(strikeFixings.get());
        }
        for (int member = 0;
                !isLinear() && basket.isPresent() && member < basket.get().size();
                member++) {
            if (basket.get().amount(member) <= 0) {
                throw InvalidInputException.of(
                        "average",
                        kind(),
                        "it has no meaning for a basket that can be negative; give positive amounts, or use arithmetic");
            }
        }
    }

    private void checkOwnDays() {
        if (!ofEach.isEmpty() && ofEach.size() != basket.map(Basket::size).orElse(0)) {
            throw InvalidInputException.of(
                    "calendar", "a list of " + ofEach.size(), "give a basket, and fixings for each of its underlyings");
        }
        if (!ofEach.isEmpty()
                && (!isLinear() || strikeFixings.isPresent() || ofEach.stream().anyMatch(Fixings::isContinuous))) {
            throw InvalidInputException.of(
                    "calendar",
                    "one for each underlying",
                    "that takes an arithmetic average of discrete fixings, and no average strike; give one calendar");
        }
    }

    private void checkPast(Fixings observed) {
        if (!isLinear() && observed.hasPast() && !(observed.pastAverage() > 0)) {
            throw InvalidInputException.of(
                    "past_average",
                    observed.pastAverage(),
                    "a " + kind() + " average needs positive fixings; check it, or use an arithmetic average");
        }
    }

    private boolean isLinear() {
        return average == Average.ARITHMETIC && !harmonic;
    }

    private String kind() {
        return harmonic ? "harmonic" : "geometric";
    }
}
