package dev.meanpath.pricing;

import dev.meanpath.InvalidInputException;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Contract;
import dev.meanpath.internal.kernel.Kernels;
import dev.meanpath.internal.run.Applicability;
import dev.meanpath.internal.run.Resolved;
import dev.meanpath.internal.run.Settings;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.result.Kernel;
import dev.meanpath.result.Method;
import dev.meanpath.result.Valuation;
import dev.meanpath.result.Warning;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A method with its settings. It is immutable and thread-safe: each setting returns a copy. The same trade, settings
 * and seed give the same bits on any thread count, kernel, vector width and JDK. Settings that a method has no use for
 * are ignored.
 *
 * <pre>{@code Valuation value = Pricer.monteCarlo().paths(1 << 20).seed(42).price(option, market);}</pre>
 */
public final class Pricer {
    /** Has {@link #mirrors} chosen from the trade and the size of the run. */
    public static final int AUTO_MIRRORS = 0;

    /** Paths for each trial vol if none were set: a price must be a smooth function of the vol to be inverted. */
    private static final long IMPLIED_VOL_PATHS = 1 << 18;

    private static final Pricer DEFAULT = new Pricer(Method.AUTO, null, new Settings()).seed(1);

    private final Method method;
    private final @Nullable Control control;
    private final Settings settings;

    private Pricer(Method method, @Nullable Control control, Settings settings) {
        this.method = Objects.requireNonNull(method, "method");
        this.control = control;
        this.settings = settings;
    }

    /** Returns a pricer that picks its method: see {@link Method#AUTO}. */
    public static Pricer auto() {
        return DEFAULT;
    }

    /** Returns a Monte Carlo pricer with antithetic paths and the geometric control. */
    public static Pricer monteCarlo() {
        return of(Method.MC);
    }

    /** Returns a pricer by formula or quadrature: see {@link Method#EXACT}. */
    public static Pricer exact() {
        return of(Method.EXACT);
    }

    /** Returns a pricer for any method, with default settings. */
    public static Pricer of(Method method) {
        return DEFAULT.method(method);
    }

    /** Returns the methods that apply to a trade, {@link Method#AUTO} aside. */
    public static List<Method> methodsFor(Contract contract, Market market) {
        return Applicability.methods(new Resolved().layOut(contract, market, DEFAULT.settings));
    }

    /**
     * Has the whole vector kernel compiled now, so that the first real pricing is fast. It takes a second or a few,
     * starts no thread, and gives up after a minute.
     *
     * @return whether the vector kernel is now warm; false at once on the scalar kernel
     */
    public static boolean warmUp() {
        return WarmUp.run();
    }

    /** Returns a copy with another method. */
    public Pricer method(Method other) {
        return new Pricer(other, control, settings);
    }

    /** Returns a copy with this control. Under {@link Method#AUTO} it makes any simulation {@link Method#MC}. */
    public Pricer control(Control variate) {
        return new Pricer(method, Objects.requireNonNull(variate, "control"), settings);
    }

    /**
     * Returns a copy that runs this many paths, from 8 to 1e11, in place of any tolerance. A mirrored pair is two. The
     * count is rounded up to whole pairs, or {@linkplain #mirrors families}, and for {@link Method#QMC}, to 32 equal replicates.
     */
    public Pricer paths(long count) {
        return with(settings.withPaths(count));
    }

    /**
     * Returns a copy that runs until the price's standard error is at most this, in place of any path count. With
     * neither, a run stops at about four digits.
     */
    public Pricer tolerance(double standardError) {
        return with(settings.withTolerance(standardError));
    }

    /** Returns a copy with this seed; the default is 1. Near seeds give independent streams. */
    public Pricer seed(long seed) {
        return with(settings.withSeed(seed));
    }

    /** Returns a copy that does, as by default, or does not pair each path with its mirror image. */
    public Pricer antithetic(boolean mirrored) {
        return with(settings.withAntithetic(mirrored));
    }

    /**
     * Returns a copy that makes this many paths from each set of normals: a power of two from 2 to 256, or {@link #AUTO_MIRRORS}. Two are an
     * antithetic pair. More are a <em>family</em>, whose paths differ in the signs that they give the steps. A family is one sample, and on
     * many fixings it costs far less than as many pairs. The default is 2 for {@link Method#MC} in double precision, and otherwise {@link
     * #AUTO_MIRRORS}. Sobol points always come in pairs.
     */
    public Pricer mirrors(int paths) {
        return with(settings.withMirrors(paths));
    }

    /**
     * Returns a copy that keeps up to 4 MB of a simulation's normals on each thread, so that the next with the same seed and sizes need not draw them
     * again. It suits one trade in many shifted markets. No result changes.
     */
    public Pricer keepDraws(boolean kept) {
        return with(settings.withKeptDraws(kept));
    }

    /** Returns a copy that simulates in this precision; the default is {@link Precision#DOUBLE}. */
    public Pricer precision(Precision precision) {
        return with(settings.withSingle(Objects.requireNonNull(precision, "precision") == Precision.SINGLE));
    }

    /** Returns a copy that also gives the five Greeks. A simulation takes them from the price's own paths. */
    public Pricer greeks(boolean wanted) {
        return with(settings.withGreeks(wanted));
    }

    /**
     * Returns a copy that also gives the delta to each remaining fixing's forward, for up to 5,000 fixings. It is refused for a
     * harmonic average, an average strike, a trade that reads several instruments, and under stochastic vol or jumps.
     */
    public Pricer forwardDeltas(boolean wanted) {
        return with(settings.withForwardDeltas(wanted));
    }

    /**
     * Returns a copy that also gives the Greeks, and the delta and vega to each instrument that the trade reads: see {@link
     * Valuation#risks}. A simulation takes them from the price's own paths.
     */
    public Pricer risks(boolean wanted) {
        return with(settings.withRisks(wanted));
    }

    /**
     * Returns a copy that uses at most this many threads, the caller's included; the default is one for each core. With
     * 1 no thread is started. Those that are started have ended by the time a pricing returns.
     */
    public Pricer threads(int count) {
        return with(settings.withThreads(count));
    }

    /**
     * Returns a copy that gets its helpers from the host's executor and starts no thread. The caller works too and
     * never waits for a helper to start, so a busy or refusing executor only makes a pricing slower.
     */
    public Pricer executor(Executor executor) {
        return with(settings.withExecutor(Objects.requireNonNull(executor, "executor")));
    }

    /**
     * Returns a copy whose simulations stop after this long and return the estimate so far, with {@link
     * Warning#DEADLINE_REACHED}. Such a result depends on the clock. Formulas have no estimate so far, and ignore it.
     */
    public Pricer deadline(Duration limit) {
        if (limit.isNegative()) {
            throw InvalidInputException.of("deadline", limit, "give a duration of zero or more");
        }
        return with(settings.withDeadlineNanos(TimeUnit.NANOSECONDS.convert(limit)));
    }

    /** Returns a copy that tells the listener, on the calling thread, the rising share of a simulation that is done. */
    public Pricer progress(DoubleConsumer listener) {
        return with(settings.withProgress(Objects.requireNonNull(listener, "listener")));
    }

    /**
     * Returns a copy that uses this side of the kernel.
     *
     * @throws InvalidInputException for {@link Kernel#VECTOR} where it cannot run
     */
    public Pricer kernel(Kernel side) {
        if (Objects.requireNonNull(side, "kernel") == Kernel.VECTOR) {
            Kernels.requireVector();
        }
        return with(settings.withKernel(side));
    }

    /**
     * Prices one unit of a contract.
     *
     * @throws InvalidInputException if the method does not apply, or the trade is past a limit
     * @throws CancellationException if the calling thread is interrupted; it stays interrupted
     */
    public Valuation price(Contract contract, Market market) {
        var figures = new Figures();
        Scratch scratch = Scratch.borrow();
        new Engine(method, control, settings, scratch).price(contract, market, figures);
        scratch.giveBack();
        return figures;
    }

    /**
     * Prices a fixed-strike option at each of up to 10,000 strikes, on the same draws. Monte Carlo with the geometric
     * control or none walks the paths once, and costs little more than for one strike.
     */
    public List<Valuation> priceStrikes(AsianOption option, Market market, double... strikes) {
        Figures[] figures = new Figures[strikes.length];
        Arrays.setAll(figures, k -> new Figures());
        new Engine(method, control, settings, new Scratch()).priceStrikes(option, market, strikes.clone(), figures);
        return List.of(figures);
    }

    /**
     * Returns the lowest flat vol at which this pricer gives {@code price}; the market's own vols are ignored. {@link
     * Method#AUTO} inverts the exact price.
     *
     * @throws InvalidInputException if no vol gives that price
     */
    public double impliedVol(Contract contract, Market market, double price) {
        Pricer pricer = greeks(false).forwardDeltas(false).risks(false);
        Market flat = market.model() == Model.LOCAL_VOL ? market.withLocalVol(false) : market;
        if (method == Method.AUTO && methodsFor(contract, flat).contains(Method.EXACT)) {
            pricer = pricer.method(Method.EXACT);
        }
        return ImpliedVol.solve(
                settings.hasPaths() ? pricer : pricer.paths(IMPLIED_VOL_PATHS), contract, market, price);
    }

    /**
     * Returns the simulation of a trade in blocks, which may run anywhere. Any deadline is ignored.
     *
     * @throws InvalidInputException unless the method simulates this trade and the paths are set
     */
    public SplitSimulation split(Contract contract, Market market) {
        Settings whole = settings.withDeadlineNanos(Long.MAX_VALUE);
        return new SplitSimulation(() -> new Engine(method, control, whole, new Scratch()), contract, market);
    }

    /** Returns a new workspace with these settings. */
    public Workspace workspace() {
        return new Workspace(new Engine(method, control, threads(1).settings, new Scratch()));
    }

    private Pricer with(Settings changed) {
        return new Pricer(method, control, changed);
    }
}
