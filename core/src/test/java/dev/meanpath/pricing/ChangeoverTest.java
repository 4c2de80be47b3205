package dev.meanpath.pricing;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Fixings;
import dev.meanpath.result.Kernel;
import dev.meanpath.result.Valuation;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each case runs in a cold JVM with no flag but the module's. */
@Timeout(180)
class ChangeoverTest {
    private static final AsianOption DAILY = Catalogue.CALL.withFixings(Fixings.even(252));

    @ParameterizedTest
    @ValueSource(strings = {"one-thread", "three-threads", "no-allocation-count"})
    void oneLongRunEndsOnTheVectorSide(String variant) throws Exception {
        assertThat(Fork.run(LongRun.class, List.of(Fork.MODULE), variant)).containsExactly("VECTOR", "new threads []");
    }

    @Test
    void smallPricingsChangeOverWithoutChangingABit() throws Exception {
        assertThat(Fork.run(SmallPricings.class, List.of(Fork.MODULE))).containsExactly("SCALAR", "VECTOR", "1 result");
    }

    @Test
    void warmUpLeavesNoPassThatBoxes() throws Exception {
        assertThat(Fork.run(AfterWarmUp.class, List.of(Fork.MODULE))).containsExactly("true", "[VECTOR]");
    }

    /** Seconds of scalar work: far more than compiling takes, and both scale with the machine. */
    static final class LongRun {
        private LongRun() {}

        public static void main(String[] arguments) {
            var counter = (ThreadMXBean) ManagementFactory.getThreadMXBean();
            counter.setThreadAllocatedMemoryEnabled(!arguments[0].equals("no-allocation-count"));
            Set<String> before = threadNames();
            Valuation value = Pricer.monteCarlo()
                    .paths(12_000_000)
                    .threads(arguments[0].equals("three-threads") ? 3 : 1)
                    .price(DAILY, Catalogue.MARKET);
            Set<String> after = threadNames();
            after.removeAll(before);
            System.out.println("=" + value.kernel().orElseThrow() + "\n=new threads " + after);
        }

        private static Set<String> threadNames() {
            Set<String> names = new TreeSet<>();
            Thread.getAllStackTraces().keySet().forEach(thread -> names.add(thread.getName()));
            return names;
        }
    }

    /** A book's worth of pricings of one block each, until one runs on the vector side. */
    static final class SmallPricings {
        private SmallPricings() {}

        public static void main(String[] arguments) {
            Pricer pricer = Pricer.auto().greeks(true).paths(256);
            Valuation first = pricer.price(DAILY, Catalogue.MARKET);
            Valuation latest = first;
            int results = 1;
            for (int i = 0; i < 100_000 && latest.kernel().orElseThrow() == Kernel.SCALAR; i++) {
                latest = pricer.price(DAILY, Catalogue.MARKET);
                results += latest.equals(first) ? 0 : 1;
            }
            System.out.println("=" + first.kernel().orElseThrow());
            System.out.println("=" + latest.kernel().orElseThrow() + "\n=" + results + " result");
        }
    }

    /** A pass that boxes is never taken to be compiled, so it would show as a scalar run. */
    static final class AfterWarmUp {
        private AfterWarmUp() {}

        public static void main(String[] arguments) {
            System.out.println("=" + Pricer.warmUp());
            Set<Kernel> sides = new TreeSet<>();
            for (Catalogue.Case trade : Catalogue.trades()) {
                for (Pricer pricer : Catalogue.estimators()) {
                    pricer.paths(256)
                            .price(trade.contract(), trade.market())
                            .kernel()
                            .ifPresent(sides::add);
                }
            }
            System.out.println("=" + sides);
        }
    }
}
