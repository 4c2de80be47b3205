package dev.meanpath.book.trade;

import dev.meanpath.contract.AsianChooser;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.BarrierOption;
import dev.meanpath.contract.Basket;
import dev.meanpath.contract.Contract;
import dev.meanpath.contract.Digital;
import dev.meanpath.contract.Strip;
import dev.meanpath.contract.Swap;
import dev.meanpath.internal.claim.Claim;
import dev.meanpath.internal.claim.Looks;
import dev.meanpath.internal.claim.Part;
import dev.meanpath.internal.process.MarketRule;
import dev.meanpath.internal.process.PriceProcess;
import dev.meanpath.market.Market;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What books and reports ask of any contract. */
public final class Contracts {
    private Contracts() {}

    /** The Asian option whose fixings a contract has, if any. */
    public static @Nullable AsianOption averageOf(Contract contract) {
        Contract plain = withoutBarrier(contract);
        if (plain instanceof AsianChooser chooser) {
            return chooser.call();
        }
        if (plain instanceof Swap swap) {
            return swap.call();
        }
        return plain instanceof Digital digital
                ? digital.option()
                : plain instanceof AsianOption option ? option : null;
    }

    public static Contract withoutBarrier(Contract contract) {
        return contract instanceof BarrierOption barrier ? barrier.option() : contract;
    }

    /** The contracts of a strip, or else the one. */
    public static List<Contract> periods(Contract contract) {
        return contract instanceof Strip strip ? strip.periods() : List.of(contract);
    }

    public static Contract lastPeriod(Contract contract) {
        return periods(contract).get(periods(contract).size() - 1);
    }

    /** The name of the exchange rate that converts it, or empty. */
    public static String fx(Contract contract) {
        Basket basket = looks(contract).basket();
        return basket == null ? "" : basket.fx();
    }

    public static boolean isContinuous(Contract contract) {
        AsianOption option = averageOf(lastPeriod(contract));
        return option != null && option.fixings().isContinuous();
    }

    /** The looks of its last part, which has every time at which its last period looks. */
    public static Looks looks(Contract contract) {
        return lastPart(contract).looks();
    }

    /** The times at which it has yet to look at the price, in order. Of a continuous average they are the ends. A barrier takes none away. */
    public static double[] times(Contract contract) {
        if (contract instanceof Strip || contract instanceof BarrierOption) {
            return periods(contract).stream()
                    .flatMap(period -> Stream.of(period, withoutBarrier(period)).distinct())
                    .flatMapToDouble(each -> Arrays.stream(times(looks(each))))
                    .sorted()
                    .distinct()
                    .toArray();
        }
        return times(looks(contract));
    }

    private static double[] times(Looks looks) {
        return looks.isContinuous()
                ? new double[] {looks.start(), looks.expiry()}
                : IntStream.range(0, looks.steps()).mapToDouble(looks::time).toArray();
    }

    /** The process of the prices that a contract observes, at other times. */
    public static PriceProcess pricesAt(Contract contract, Market market, double... times) {
        return PriceProcess.of(
                Part.watching(looks(contract).basket(), times, contract.payment())
                        .looks(),
                market,
                MarketRule.AT_THE_MONEY);
    }

    /** The process of its last part, as it is priced. */
    public static PriceProcess prices(Contract contract, Market market) {
        Part last = lastPart(contract);
        return PriceProcess.of(last.looks(), market, last.strikeOnSurface());
    }

    private static Part lastPart(Contract contract) {
        Claim claim = Claim.of(contract);
        return claim.part(claim.parts() - 1);
    }
}
