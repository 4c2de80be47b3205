package dev.meanpath.pricing;

import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Contract;
import dev.meanpath.internal.math.Buffers;
import dev.meanpath.internal.resolved.Instruments;
import dev.meanpath.internal.resolved.Route;
import dev.meanpath.internal.resolved.SignedSum;
import dev.meanpath.internal.slots.ResultSlots;
import dev.meanpath.market.Market;
import dev.meanpath.market.Underlying;
import dev.meanpath.result.Risk;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Which instrument each of a valuation's risks is to. A buffer reuses it, so it is mutable. */
final class RiskLabels {
    private static final String[] NO_NAMES = {};
    private static final double[] NO_EXPIRIES = {};

    private String[] names = NO_NAMES;
    private double[] expiries = NO_EXPIRIES;
    private int count;

    void clear() {
        count = 0;
    }

    /** {@code layout} is scratch. */
    void read(Contract contract, Market market, SignedSum layout) {
        if (!(contract instanceof AsianOption option) || option.basket().isEmpty()) {
            reserve(1);
            names[0] = "";
            expiries[0] = Double.POSITIVE_INFINITY;
        } else if (option.fixings().isContinuous()) {
            Underlying underlying =
                    Instruments.find(market, option.basket().get().underlying(0));
            reserve(1);
            names[0] = underlying.name();
            expiries[0] = underlying.expiry(Route.contractAtEnd(option, underlying, false));
        } else {
            layout.layOut(option, market);
            reserve(layout.instruments.count);
            for (int instrument = 0; instrument < count; instrument++) {
                names[instrument] = option.basket().get().underlying(layout.instruments.owner(instrument));
                expiries[instrument] = layout.instruments.expiry(instrument);
            }
        }
    }

    /** One instrument's risks are the trade's own Greeks, and need no slots. */
    int slots() {
        return count > 1 ? 2 * count : 0;
    }

    List<Risk> risks(ResultSlots figures) {
        return count == 0
                ? List.of()
                : IntStream.range(0, count)
                        .mapToObj(instrument -> {
                            int delta = count > 1 ? ResultSlots.riskSlot(instrument) : ResultSlots.DELTA;
                            int vega = count > 1 ? delta + 1 : ResultSlots.VEGA;
                            double expiry = expiries[instrument];
                            return new Risk(
                                    names[instrument],
                                    Double.isFinite(expiry) ? OptionalDouble.of(expiry) : OptionalDouble.empty(),
                                    figures.value[delta],
                                    figures.error[delta],
                                    figures.value[vega],
                                    figures.error[vega]);
                        })
                        .toList();
    }

    private void reserve(int instruments) {
        count = instruments;
        names = names.length < count ? new String[count] : names;
        expiries = Buffers.atLeast(expiries, count);
    }
}
