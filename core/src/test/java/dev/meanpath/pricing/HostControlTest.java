package dev.meanpath.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Fixings;
import dev.meanpath.market.Market;
import dev.meanpath.result.Method;
import dev.meanpath.result.Valuation;
import dev.meanpath.result.Warning;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class HostControlTest {
    private static final AsianOption CALL = Catalogue.CALL;
    private static final Market MARKET = Catalogue.MARKET;
    private static final Pricer MEDIUM = Pricer.monteCarlo().paths(1_000_000).threads(3);
    private static final Pricer ENDLESS = Pricer.monteCarlo().paths(100_000_000_000L);

    @Test
    void sixteenThreadsShareOnePricer() throws Exception {
        Pricer shared = Pricer.auto().greeks(true).paths(4000);
        List<Callable<Valuation>> tasks = IntStream.range(0, 64)
                .mapToObj(i -> Catalogue.trades().get(i % 10))
                .<Callable<Valuation>>map(trade -> () -> shared.price(trade.contract(), trade.market()))
                .toList();
        ExecutorService pool = Executors.newFixedThreadPool(16);
        List<Future<Valuation>> results = pool.invokeAll(tasks);
        pool.shutdown();
        for (int i = 0; i < tasks.size(); i++) {
            assertThat(results.get(i).get()).isEqualTo(tasks.get(i).call());
        }
    }

    @Test
    void millionRepricingsLeaveTheHeapFlat() {
        Workspace workspace = Pricer.monteCarlo().paths(8).workspace();
        AsianOption option = CALL.withFixings(Fixings.even(2));
        var result = ValuationBuffer.create();
        long[] used = new long[2];
        for (int phase = 0; phase < 2; phase++) {
            for (int i = 0; i < (phase == 0 ? 20_000 : 1_000_000); i++) {
                workspace.price(option, MARKET.withSpot(90 + i % 20), result);
            }
            System.gc();
            used[phase] =
                    ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
        }
        assertThat(used[1] - used[0]).isLessThan(2_000_000);
    }

    @Test
    void anyExecutorGivesTheSameAnswer() {
        Valuation expected = MEDIUM.threads(1).price(CALL, MARKET);
        List<Runnable> neverStarted = new ArrayList<>();
        ExecutorService pool = Executors.newFixedThreadPool(2);
        ExecutorService closed = Executors.newSingleThreadExecutor();
        closed.shutdown();
        for (Executor executor : List.<Executor>of(pool, closed, Runnable::run, neverStarted::add)) {
            assertThat(MEDIUM.executor(executor).price(CALL, MARKET)).isEqualTo(expected);
        }
        pool.shutdown();
        assertThat(neverStarted).hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void interruptCancelsAndLeavesNoThread(int threads) throws Exception {
        var stillInterrupted = new CompletableFuture<Boolean>();
        var caller = new Thread(() -> {
            try {
                ENDLESS.threads(threads).price(CALL, MARKET);
            } catch (CancellationException e) {
                stillInterrupted.complete(Thread.currentThread().isInterrupted());
            }
        });
        caller.start();
        Thread.sleep(200);
        caller.interrupt();
        assertThat(stillInterrupted.get()).isTrue();
        assertThat(helpers()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void deadlineReturnsTheEstimateSoFar(int threads) {
        Pricer pricer = ENDLESS.threads(threads);
        Valuation early = pricer.deadline(Duration.ofMillis(100)).price(CALL, MARKET);
        assertThat(early.warnings()).contains(Warning.DEADLINE_REACHED);
        assertThat(early.price())
                .isEqualTo(pricer.paths(early.paths()).price(CALL, MARKET).price());
    }

    @Test
    void deadlineIsKeptWithinLongSobolReplicates() {
        Valuation early =
                ENDLESS.method(Method.QMC).deadline(Duration.ofMillis(300)).price(CALL, MARKET);
        assertThat(early.warnings()).contains(Warning.DEADLINE_REACHED);
        assertThat(early.price()).isCloseTo(Pricer.exact().price(CALL, MARKET).price(), within(1e-3));
    }

    @Test
    void progressRisesToOneOnTheCallingThread() {
        List<Double> shares = new ArrayList<>();
        Set<Thread> threads = new HashSet<>();
        // Long enough that the helpers cannot finish it all while the caller waits for a core.
        MEDIUM.paths(40_000_000)
                .progress(share -> {
                    shares.add(share);
                    threads.add(Thread.currentThread());
                })
                .price(CALL, MARKET);
        assertThat(shares).hasSizeGreaterThan(1).isSorted().endsWith(1.0);
        assertThat(threads).containsExactly(Thread.currentThread());
        assertThat(helpers()).isEmpty();
    }

    @Test
    void failingListenerLeavesNoThread() {
        assertThatThrownBy(() -> MEDIUM.progress(share -> {
                            throw new IllegalStateException("the host's own");
                        })
                        .price(CALL, MARKET))
                .hasMessage("the host's own");
        assertThat(helpers()).isEmpty();
    }

    @Test
    void eachPricingIsAFlightRecorderEvent(@TempDir Path folder) throws Exception {
        try (var recording = new Recording()) {
            recording.enable("dev.meanpath.Pricing");
            recording.start();
            Pricer.monteCarlo().paths(1000).price(CALL, MARKET);
            Pricer.exact().price(CALL, MARKET);
            recording.dump(folder.resolve("run.jfr"));
        }
        List<RecordedEvent> events = RecordingFile.readAllEvents(folder.resolve("run.jfr"));
        assertThat(events)
                .map(event -> event.getString("method") + " " + event.getLong("paths"))
                .containsExactly("mc 1000", "exact 0");
    }

    private static List<String> helpers() {
        return Thread.getAllStackTraces().keySet().stream()
                .map(Thread::getName)
                .filter(name -> name.startsWith("meanpath"))
                .toList();
    }
}
