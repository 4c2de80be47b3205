package dev.meanpath.pricing;

import dev.meanpath.InvalidInputException;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Average;
import dev.meanpath.contract.Contract;
import dev.meanpath.internal.resolved.Resolved;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.result.Method;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Which methods can price a trade. */
final class Applicability {
    private Applicability() {}

    static List<Method> methods(Contract contract, Market market) {
        return Arrays.stream(Method.values())
                .filter(method -> method != Method.AUTO && obstacle(method, contract, market) == null)
                .toList();
    }

    /** Whether the payoff rests on a sum of lognormals, which has no closed form. */
    static boolean isLognormalSum(Contract contract, Market market) {
        AsianOption option = Resolved.averageOf(contract);
        return option != null && option.average() == Average.ARITHMETIC && market.model() == Model.BLACK_SCHOLES;
    }

    static void require(Method method, Contract contract, Market market) {
        String obstacle = obstacle(method, contract, market);
        if (obstacle != null) {
            String others =
                    methods(contract, market).stream().map(Method::toString).collect(Collectors.joining(", "));
            throw InvalidInputException.of(
                    "method",
                    method,
                    obstacle + "; " + (others.isEmpty() ? "give discrete fixings and use mc" : "use one of " + others));
        }
    }

    private static @Nullable String obstacle(Method method, Contract contract, Market market) {
        if (method == Method.MC || method == Method.QMC) {
            return Resolved.isContinuous(contract) ? "it cannot simulate a continuous average" : null;
        }
        if (method == Method.ROOT3) {
            boolean applies = contract instanceof AsianOption option
                    && option.strike().isPresent()
                    && option.average() == Average.ARITHMETIC;
            return applies ? null : "it applies only to a fixed-strike arithmetic Asian option";
        }
        AsianOption option = Resolved.averageOf(contract);
        if (option == null || !isLognormalSum(contract, market)) {
            return method == Method.EXACT ? null : "it applies only to an arithmetic average under Black-Scholes";
        }
        boolean mixedSigns = option.strike().isEmpty()
                && option.pastWeight() * option.fixings().pastAverage() < 0;
        return mixedSigns ? "it does not apply to a floating strike on a negative past average" : null;
    }
}
