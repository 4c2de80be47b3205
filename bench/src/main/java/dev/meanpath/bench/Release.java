package dev.meanpath.bench;

import com.sun.management.ThreadMXBean;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Kernel;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** The last release's kernel, in a class loader of its own, so that it can take turns with today's in one JVM. */
public final class Release {
    /** A built checkout of the release. It is a system property, so that JMH's forks get it. */
    static final String FOLDER = "meanpath.release";

    /** How a fork fails whose JVM never compiles the release well. */
    static final String STILL_BOXES = "the release still boxes its vectors";

    private static final long PATIENCE_NANOS = 15_000_000_000L;
    private static final int ATTEMPTS = 4;

    private static @Nullable ClassLoader loader;

    private Release() {}

    /** A workload's task, by its name. Called in the release's class loader, where {@link Pricer} is the release's. */
    public static DoubleSupplier task(String name) {
        // Its quadratures would otherwise stay on the scalar side, and flatter today's.
        Pricer.warmUp();
        String argument = name.substring(name.indexOf('/') + 1);
        if (name.startsWith("desk/")) {
            return new DeskTrade(argument);
        }
        return name.startsWith("target/")
                ? new Repricing(
                        Pricer.auto().tolerance(Repricing.TARGET_ERROR).kernel(Kernel.VECTOR), StandardTrade.FIXINGS)
                : new Repricing(
                        Pricer.monteCarlo().kernel(Kernel.VECTOR), Integer.parseInt(argument), Repricing.PATH_STEPS);
    }

    static boolean isBuilt() {
        return Files.exists(coreJar());
    }

    static Path launcher() {
        return folder().resolve("scripts/meanpath");
    }

    /** Only a run that allocates nothing counts, as boxed vectors would flatter today's kernel. */
    static Workload workload(String name) {
        var task = new AtomicReference<>(load(name, false));
        if (name.startsWith("desk/")) {
            // Pricer.price always allocated, so this one cannot be held to that.
            DoubleSupplier trade = Objects.requireNonNull(task.get());
            return Workload.timed(
                    DeskTrade.calls(name.substring("desk/".length())), () -> Workloads.sink = trade.getAsDouble());
        }
        int units = name.startsWith("target/") ? 1 : Repricing.PATH_STEPS;
        Workload compiled = () -> {
            for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
                OptionalDouble nanos = timeOnceCompiled(Objects.requireNonNull(task.get()), units);
                if (nanos.isPresent()) {
                    return nanos.getAsDouble();
                }
                // JDK 17 now and then compiles one of its passes with boxing for good. New classes start afresh.
                task.set(load(name, true));
            }
            throw new IllegalStateException(STILL_BOXES + " in " + name);
        };
        compiled.run();
        return compiled;
    }

    private static OptionalDouble timeOnceCompiled(DoubleSupplier task, int units) {
        Workload timed = Workload.timed(units, () -> Workloads.sink = task.getAsDouble());
        var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        for (long started = System.nanoTime(); System.nanoTime() - started < PATIENCE_NANOS; ) {
            long before = threads.getCurrentThreadAllocatedBytes();
            double nanos = timed.run();
            if (threads.getCurrentThreadAllocatedBytes() == before) {
                return OptionalDouble.of(nanos);
            }
        }
        return OptionalDouble.empty();
    }

    private static synchronized DoubleSupplier load(String name, boolean afresh) {
        try {
            if (loader == null || afresh) {
                List<URL> jars = new ArrayList<>(List.of(coreJar().toUri().toURL()));
                for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
                    jars.add(Path.of(entry).toUri().toURL());
                }
                loader = new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
            }
            return (DoubleSupplier) loader.loadClass(Release.class.getName())
                    .getMethod("task", String.class)
                    .invoke(null, name);
        } catch (IOException | ReflectiveOperationException e) {
            throw new IllegalStateException("the release's kernel could not be loaded", e);
        }
    }

    private static Path coreJar() {
        return folder().resolve("core/target/meanpath-core.jar");
    }

    private static Path folder() {
        return Path.of(System.getProperty(FOLDER, "none"));
    }
}
