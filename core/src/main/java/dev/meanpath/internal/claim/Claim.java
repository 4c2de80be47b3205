package dev.meanpath.internal.claim;

import dev.meanpath.contract.AsianChooser;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.AssetOrNothing;
import dev.meanpath.contract.BarrierOption;
import dev.meanpath.contract.Basket;
import dev.meanpath.contract.CappedForward;
import dev.meanpath.contract.Contract;
import dev.meanpath.contract.Digital;
import dev.meanpath.contract.EuropeanOption;
import dev.meanpath.contract.OptionType;
import dev.meanpath.contract.PathContract;
import dev.meanpath.contract.Strip;
import dev.meanpath.contract.Swap;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a contract pays, as a sum of {@link Part}s. Nothing else in the engine reads a contract. It is reused, so reading again
 * allocates nothing.
 */
public final class Claim {
    private final List<Part> parts = new ArrayList<>();
    private int count;
    private int periods;
    private @Nullable Claim control;
    private boolean controlled;

    public static Claim of(Contract contract) {
        var claim = new Claim();
        claim.read(contract);
        return claim;
    }

    public void read(Contract contract) {
        count = 0;
        controlled = false;
        periods = 1;
        if (contract instanceof Strip strip) {
            periods = strip.periods().size();
            for (int period = 0, nodes = 0; period < periods; period++) {
                add(strip.periods().get(period), null);
                Looks looks = part(count - 1).looks();
                nodes += looks.steps() * looks.width();
                if (nodes > Looks.MOST_NODES) {
                    throw Looks.tooMany(nodes / looks.width());
                }
            }
        } else {
            add(contract, null);
        }
    }

    /** Moves the strike of a claim that is one option. */
    public void setStrike(double strike) {
        part(0).struckAt(strike);
    }

    public int parts() {
        return count;
    }

    /** The contracts of a strip, or 1. */
    public int periods() {
        return periods;
    }

    /** Each place keeps its object from one reading to the next. */
    public Part part(int index) {
        return parts.get(index);
    }

    /** The option that a host has named as its payoff's control variate. */
    public @Nullable Claim control() {
        return controlled ? control : null;
    }

    private void add(Contract contract, @Nullable BarrierOption barrier) {
        if (contract instanceof AsianOption option) {
            average(option);
        } else if (contract instanceof Swap swap) {
            average(swap.call()).paying(Part.Pays.SWAP);
        } else if (contract instanceof Digital digital) {
            average(digital.option()).paying(Part.Pays.CASH);
        } else if (contract instanceof BarrierOption knocked) {
            add(knocked.option(), knocked);
            knock(part(count - 1), knocked);
        } else if (contract instanceof AsianChooser chooser) {
            // By parity, the better of call and put is the call plus a put on the average expected at the choice.
            average(chooser.call());
            average(chooser.call()).facing(OptionType.PUT).looks().expectAt(chooser.chooseAt());
        } else if (contract instanceof EuropeanOption option) {
            finalPrice(option, option.basket(), barrier).facing(option.type()).struckAt(option.strike());
        } else if (contract instanceof AssetOrNothing option) {
            finalPrice(option, option.basket(), barrier)
                    .facing(option.type())
                    .struckAt(option.strike())
                    .paying(Part.Pays.ASSET);
        } else if (contract instanceof CappedForward forward) {
            cappedForward(forward);
        } else {
            hosted((PathContract) contract);
        }
    }

    /** A past touch settles a barrier, and so does the last test. */
    private static void knock(Part part, BarrierOption barrier) {
        boolean open = false;
        for (int step = 0; step < part.looks().steps(); step++) {
            open |= part.looks().isWatched(step);
        }
        if (open && !barrier.isTouched()) {
            part.barrier().set(barrier.type(), barrier.level());
        } else if (barrier.isTouched() != barrier.type().knocksIn()) {
            part.paying(Part.Pays.SWAP).times(0).looks().lookNoMore();
        }
    }

    /** The final price, less a call on it that is struck at the cap. */
    private void cappedForward(CappedForward forward) {
        finalPrice(forward, forward.basket(), null)
                .struckAt(-Double.MAX_VALUE)
                .paying(Part.Pays.ASSET)
                .looks()
                .expectAt(0);
        Part cap = finalPrice(forward, forward.basket(), null).times(-1);
        if (forward.resetPrice().isPresent()) {
            cap.struckAt(forward.multiplier() * forward.resetPrice().getAsDouble());
        } else {
            cap.looks().lessPriceAt(forward.resetAt(), forward.multiplier());
        }
    }

    private void hosted(PathContract contract) {
        average(contract.observed()).paidBy(contract.payoffs());
        controlled = contract.control().isPresent();
        if (controlled) {
            control = control == null ? new Claim() : control;
            control.read(contract.control().orElseThrow());
            control.part(0).followHost();
        }
    }

    private Part average(AsianOption option) {
        Part part = next().facing(option.type()).struckAt(option.strike().orElse(0));
        part.looks().read(option);
        return part;
    }

    private Part finalPrice(Contract contract, Optional<Basket> basket, @Nullable BarrierOption barrier) {
        Part part = next();
        part.looks().readFinalPrice(contract, basket.orElse(null), barrier);
        return part;
    }

    private Part next() {
        if (count == parts.size()) {
            parts.add(new Part(new Looks()));
        }
        return part(count++).clear();
    }
}
