package dev.meanpath.internal.run;

import dev.meanpath.InvalidInputException;
import dev.meanpath.internal.claim.Looks;
import dev.meanpath.internal.claim.Mean;
import dev.meanpath.internal.claim.Part;
import dev.meanpath.result.Method;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Which methods can price a trade that has been laid out. */
public final class Applicability {
    private Applicability() {}

    public static List<Method> methods(Resolved trade) {
        return Arrays.stream(Method.values())
                .filter(method -> method != Method.AUTO && obstacle(method, trade) == null)
                .toList();
    }

    /** The method that is to run, which applies. */
    public static Method choose(Method requested, Resolved trade) {
        Method method = requested != Method.AUTO ? requested : prefersSimulation(trade) ? Method.MC : Method.EXACT;
        String obstacle = obstacle(method, trade);
        if (obstacle != null) {
            String others = methods(trade).stream().map(Method::toString).collect(Collectors.joining(", "));
            throw InvalidInputException.of(
                    "method",
                    method,
                    obstacle + "; " + (others.isEmpty() ? "give discrete fixings and use mc" : "use one of " + others));
        }
        return method;
    }

    public static boolean simulates(Method method) {
        return method == Method.MC || method == Method.QMC;
    }

    static @Nullable String obstacle(Method method, Resolved trade) {
        String obstacle = null;
        for (int index = 0; obstacle == null && index < trade.count(); index++) {
            Part part = trade.part(index).part;
            if (simulates(method)) {
                obstacle = part.looks().isContinuous() ? "it cannot simulate a continuous average" : null;
            } else {
                obstacle = trade.part(index).first().obstacle(method);
                boolean sells = part.quantity() < 0
                        || part.pays() == Part.Pays.CASH
                        || (part.pays() == Part.Pays.SWAP && !trade.part(index).isLinear());
                boolean reversed = sells && (method == Method.LOWER_BOUND || method == Method.UPPER_BOUND);
                obstacle = obstacle == null && reversed
                        ? "it bounds no contract that is one option less another"
                        : obstacle;
            }
        }
        return obstacle;
    }

    /** A discrete sum of lognormals is simulated even where a quadrature gives it, as that is slower. */
    private static boolean prefersSimulation(Resolved trade) {
        boolean summed = false;
        for (int index = 0; index < trade.count(); index++) {
            Looks looks = trade.part(index).part.looks();
            summed |= looks.isAveraged()
                    && !trade.part(index).isLinear()
                    && looks.mean() != Mean.GEOMETRIC
                    && !trade.part(index).process.isNormal();
        }
        return (summed || obstacle(Method.EXACT, trade) != null) && obstacle(Method.MC, trade) == null;
    }
}
