package dev.meanpath.internal.run;

import dev.meanpath.internal.resolved.Resolved;
import dev.meanpath.result.Kernel;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.function.DoubleConsumer;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.jspecify.annotations.Nullable;

/** What a pricer was told. A pricer changes only a fresh copy, before anyone else sees it. */
public final class Settings {
    public static final long LEAST_PATHS = 8;

    public static final long MOST_PATHS = 100_000_000_000L;

    /** Paths times fixings: hours of one core. */
    public static final double MOST_PATH_STEPS = 1e13;

    /** 0 to stop on the tolerance. */
    public long paths;

    /** 0 for about four digits. */
    public double tolerance;

    public boolean antithetic = true;

    /** 0 for all cores. */
    public int threads;

    public Kernel kernel = Kernel.AUTO;
    public boolean single;

    /** Walks single precision's normals in doubles. The validation report measures the bias of rounding that way. */
    public boolean doubleSteps;

    public boolean greeks;
    public boolean forwardDeltas;
    public boolean risks;
    public @Nullable Executor executor;
    public @Nullable DoubleConsumer progress;
    public long deadlineNanos = Long.MAX_VALUE;

    private long seed;
    private long @Nullable [] streams;

    public Settings copy() {
        var copy = new Settings();
        copy.paths = paths;
        copy.tolerance = tolerance;
        copy.antithetic = antithetic;
        copy.threads = threads;
        copy.kernel = kernel;
        copy.single = single;
        copy.doubleSteps = doubleSteps;
        copy.greeks = greeks;
        copy.forwardDeltas = forwardDeltas;
        copy.risks = risks;
        copy.executor = executor;
        copy.progress = progress;
        copy.deadlineNanos = deadlineNanos;
        copy.seed = seed;
        copy.streams = streams;
        return copy;
    }

    public long seed() {
        return seed;
    }

    /** Hashes the seed through the library's generator, as near seeds would otherwise share a stream. */
    public void seed(long value) {
        seed = value;
        // RandomSource.SPLIT_MIX_64 makes this same class, but loads fifty other generators first.
        var generator = new SplitMix64(value);
        streams = new long[2 * Resolved.MOST_LEGS];
        for (int i = 0; i < streams.length; i++) {
            streams[i] = generator.nextLong();
        }
    }

    /** The state before a leg's first draw. */
    long drawStream(int leg) {
        return Objects.requireNonNull(streams)[leg];
    }

    /** The state before a leg's first scrambling key. */
    long scrambleStream(int leg) {
        return Objects.requireNonNull(streams)[Resolved.MOST_LEGS + leg];
    }

    int pathsPerSample() {
        return antithetic ? 2 : 1;
    }
}
