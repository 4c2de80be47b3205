package dev.meanpath.pricing;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.meanpath.result.Kernel;
import dev.meanpath.result.Method;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class AllocationTest {
    @Test
    @Tag("long")
    void warmRepricingAllocatesNothing() throws Exception {
        assertThat(Fork.run(Probe.class, List.of(Fork.MODULE))).containsExactly("VECTOR", "0");
    }

    @Test
    void memoryDoesNotGrowWithPaths() {
        var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Pricer pricer = Pricer.monteCarlo().kernel(Kernel.SCALAR).threads(1);
        long[] bytes = LongStream.of(1000, 10_000, 1_000_000)
                .map(paths -> {
                    long before = threads.getCurrentThreadAllocatedBytes();
                    pricer.paths(paths).price(Catalogue.CALL, Catalogue.MARKET);
                    return threads.getCurrentThreadAllocatedBytes() - before;
                })
                .toArray();
        assertThat(bytes[2]).isLessThan(bytes[1] + 10_000);
    }

    @Test
    void pricerKeepsItsBuffersBetweenCalls() throws Exception {
        assertThat(Fork.run(PricerProbe.class, List.of()).stream().map(Long::parseLong))
                .hasSize(3)
                .allMatch(bytes -> bytes < 3000);
    }

    /** Prints the bytes for one pricing by each of three methods. It has a JVM to itself, where no thread shares its place. */
    static final class PricerProbe {
        private PricerProbe() {}

        public static void main(String[] arguments) {
            var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
            for (Pricer pricer : List.of(
                    Pricer.auto().greeks(true),
                    Pricer.exact(),
                    Pricer.of(Method.CURRAN).greeks(true))) {
                pricer.price(Catalogue.CALL, Catalogue.MARKET);
                long before = threads.getCurrentThreadAllocatedBytes();
                for (int call = 0; call < 100; call++) {
                    pricer.price(Catalogue.CALL, Catalogue.MARKET);
                }
                long bytes = (threads.getCurrentThreadAllocatedBytes() - before) / 100;
                System.out.println("=" + bytes);
            }
        }
    }

    /** Prints the bytes allocated by a run of rounds over every trade and estimator, once the compiler is done. */
    static final class Probe {
        private static final int MEASURED_ROUNDS = 10;
        private static final long PATIENCE_NANOS = 120_000_000_000L;

        private Probe() {}

        public static void main(String[] arguments) {
            var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
            Catalogue.Case[] trades = Catalogue.trades().toArray(Catalogue.Case[]::new);
            Workspace[] workspaces = Stream.concat(
                            Catalogue.estimators().stream().map(pricer -> pricer.paths(2000)),
                            Stream.of(
                                    Pricer.monteCarlo().tolerance(0.05),
                                    Pricer.monteCarlo()
                                            .mirrors(Pricer.AUTO_MIRRORS)
                                            .paths(20_000)))
                    .map(Pricer::workspace)
                    .toArray(Workspace[]::new);
            Catalogue.Case[] others = Stream.of(
                            Catalogue.sums(),
                            Catalogue.byScenarios(),
                            Catalogue.families(),
                            SurfaceCases.onSurfaces(),
                            SurfaceCases.local(),
                            TermCases.all(),
                            List.of(TermCases.barrier()))
                    .flatMap(List::stream)
                    .toArray(Catalogue.Case[]::new);
            Workspace[][] forOthers = Stream.of(others)
                    .map(trade -> Catalogue.estimatorsFor(trade).stream()
                            .map(pricer -> pricer.paths(512).workspace())
                            .toArray(Workspace[]::new))
                    .toArray(Workspace[][]::new);
            double[] strikes = {90, 100, 110};
            ValuationBuffer[] results =
                    Stream.generate(ValuationBuffer::create).limit(3).toArray(ValuationBuffer[]::new);
            long started = System.nanoTime();
            long bytes;
            do {
                long before = threads.getCurrentThreadAllocatedBytes();
                for (int round = 0; round < MEASURED_ROUNDS; round++) {
                    for (Workspace workspace : workspaces) {
                        for (Catalogue.Case trade : trades) {
                            workspace.price(trade.contract(), trade.market(), results[0]);
                        }
                        workspace.priceStrikes(Catalogue.CALL, Catalogue.MARKET, strikes, results);
                    }
                    for (int i = 0; i < others.length; i++) {
                        for (Workspace workspace : forOthers[i]) {
                            workspace.price(others[i].contract(), others[i].market(), results[0]);
                        }
                    }
                }
                bytes = threads.getCurrentThreadAllocatedBytes() - before;
            } while ((bytes > 0 || results[0].kernel().orElseThrow() != Kernel.VECTOR)
                    && System.nanoTime() - started < PATIENCE_NANOS);
            System.out.println("=" + results[0].kernel().orElseThrow() + "\n=" + bytes);
        }
    }
}
