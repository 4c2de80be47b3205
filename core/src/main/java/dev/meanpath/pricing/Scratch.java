package dev.meanpath.pricing;

import dev.meanpath.internal.run.Resolved;
import dev.meanpath.internal.run.Simulation;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * The buffers that a pricing works in, some hundreds of kilobytes. A few are kept between calls, so that a book of small
 * trades does not spend its time allocating them. No result depends on what they held before.
 */
final class Scratch {
    /** A larger trade repays its own buffers, and they would be too large to keep. */
    private static final int MOST_KEPT_FIXINGS = 1000;

    /** A thread keeps to one place, so that its buffers stay in its cache. Unlike a thread-local, it outlives no class loader. */
    private static final AtomicReferenceArray<@Nullable Scratch> IDLE =
            new AtomicReferenceArray<>(Math.min(4 * Runtime.getRuntime().availableProcessors(), 64));

    final Resolved trade = new Resolved();
    private @Nullable Simulation simulation;

    /** One that no other pricing is using, not even one further up this thread's stack. */
    static Scratch borrow() {
        Scratch idle = IDLE.getAndSet(place(), null);
        return idle != null ? idle : new Scratch();
    }

    /** Only after a pricing that ended normally. */
    void giveBack() {
        if (trade.size() <= MOST_KEPT_FIXINGS) {
            trade.forget();
            if (simulation != null) {
                simulation.forgetSettings();
            }
            IDLE.set(place(), this);
        }
    }

    Simulation simulation() {
        if (simulation == null) {
            simulation = new Simulation(trade);
        }
        return simulation;
    }

    private static int place() {
        return (int) (Thread.currentThread().getId() % IDLE.length());
    }
}
