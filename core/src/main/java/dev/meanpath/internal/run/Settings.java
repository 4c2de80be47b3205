package dev.meanpath.internal.run;

import dev.meanpath.InvalidInputException;
import dev.meanpath.internal.kernel.SplitMix;
import dev.meanpath.result.Kernel;
import java.util.concurrent.Executor;
import java.util.function.DoubleConsumer;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.jspecify.annotations.Nullable;

/** What a pricer was told. Each change makes a copy, so one that a pricer holds never changes. */
public final class Settings implements Cloneable {
    public static final long MOST_PATHS = 100_000_000_000L;

    /** Paths times fixings: hours of one core. */
    static final double MOST_PATH_STEPS = 1e13;

    private static final long LEAST_PATHS = 8;
    private static final int MOST_THREADS = 1024;
    private static final int MOST_MIRRORS = 256;

    /** 0 to stop on the tolerance. */
    long paths;

    /** 0 for about four digits. */
    double tolerance;

    /** 0 for all cores. */
    int threads;

    /** The paths that are made from one set of normals; 0 to have that chosen, and -1 if it was not set. */
    int mirrors = -1;

    boolean antithetic = true;
    Kernel kernel = Kernel.AUTO;
    boolean single;
    boolean doubleSteps;
    boolean generalOnly;
    boolean greeks;
    boolean forwardDeltas;
    boolean risks;
    boolean keepsDraws;

    @Nullable
    Executor executor;

    @Nullable
    DoubleConsumer progress;

    long deadlineNanos = Long.MAX_VALUE;

    /** The states before the first draws of two parts, and then before their first scrambling keys. */
    private long[] streams = new long[4];

    public boolean hasPaths() {
        return paths > 0;
    }

    public boolean wantsForwardDeltas() {
        return forwardDeltas;
    }

    public Settings withPaths(long count) {
        if (count < LEAST_PATHS || count > MOST_PATHS) {
            throw InvalidInputException.of("paths", count, "give a count from 8 to 1e11");
        }
        Settings copy = copy();
        copy.paths = count;
        copy.tolerance = 0;
        return copy;
    }

    public Settings withTolerance(double standardError) {
        if (!(standardError > 0 && standardError < Double.POSITIVE_INFINITY)) {
            throw InvalidInputException.of("tolerance", standardError, "give a positive standard error, such as 1e-4");
        }
        Settings copy = copy();
        copy.paths = 0;
        copy.tolerance = standardError;
        return copy;
    }

    /** Hashes the seed through the library's generator, as near seeds would otherwise share a stream. */
    public Settings withSeed(long seed) {
        // RandomSource.SPLIT_MIX_64 makes this same class, but loads fifty other generators first.
        var generator = new SplitMix64(seed);
        Settings copy = copy();
        copy.streams =
                new long[] {generator.nextLong(), generator.nextLong(), generator.nextLong(), generator.nextLong()};
        return copy;
    }

    public Settings withThreads(int count) {
        if (count < 1 || count > MOST_THREADS) {
            throw InvalidInputException.of("threads", count, "give a count from 1 to " + MOST_THREADS);
        }
        Settings copy = copy();
        copy.threads = count;
        return copy;
    }

    public Settings withAntithetic(boolean value) {
        Settings copy = copy();
        copy.antithetic = value;
        return copy;
    }

    /** 0 has them chosen. */
    public Settings withMirrors(int count) {
        if (count != 0 && (count < 2 || count > MOST_MIRRORS || Integer.bitCount(count) != 1)) {
            throw InvalidInputException.of(
                    "mirrors", count, "give a power of two from 2 to " + MOST_MIRRORS + ", or auto");
        }
        Settings copy = copy();
        copy.mirrors = count;
        return copy;
    }

    public Settings withKeptDraws(boolean value) {
        Settings copy = copy();
        copy.keepsDraws = value;
        return copy;
    }

    public Settings withKernel(Kernel value) {
        Settings copy = copy();
        copy.kernel = value;
        return copy;
    }

    public Settings withSingle(boolean value) {
        Settings copy = copy();
        copy.single = value;
        return copy;
    }

    public Settings withGreeks(boolean value) {
        Settings copy = copy();
        copy.greeks = value;
        return copy;
    }

    public Settings withForwardDeltas(boolean value) {
        Settings copy = copy();
        copy.forwardDeltas = value;
        return copy;
    }

    public Settings withRisks(boolean value) {
        Settings copy = copy();
        copy.risks = value;
        return copy;
    }

    public Settings withExecutor(Executor value) {
        Settings copy = copy();
        copy.executor = value;
        return copy;
    }

    public Settings withProgress(DoubleConsumer value) {
        Settings copy = copy();
        copy.progress = value;
        return copy;
    }

    public Settings withDeadlineNanos(long value) {
        Settings copy = copy();
        copy.deadlineNanos = value;
        return copy;
    }

    /** For validation, which walks single precision's normals in doubles to see their bias, and checks the fast estimators by the general one. */
    public Settings forValidation(boolean stepsInDoubles, boolean onlyGeneral) {
        Settings copy = copy();
        copy.doubleSteps = stepsInDoubles;
        copy.generalOnly = onlyGeneral;
        return copy;
    }

    /** The state before a part's first draw. Those after the second part's are hashes apart from the first two. */
    long drawStream(int part) {
        return streams[part % 2] + SplitMix.mix(part / 2);
    }

    /** The state before a part's first scrambling key. */
    long scrambleStream(int part) {
        return streams[2 + part % 2] + SplitMix.mix(part / 2);
    }

    private Settings copy() {
        try {
            return (Settings) super.clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }
}
