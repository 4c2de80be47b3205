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

    private static final long PATIENCE_NANOS = 15_000_000_000L;
    private static final int ATTEMPTS = 4;

    private static @Nullable ClassLoader loader;

    private Release() {}

    /** Called in the release's class loader, where {@link Pricer} is the release's. */
    public static DoubleSupplier repricing(int fixings) {
        return new Repricing(Pricer.monteCarlo().kernel(Kernel.VECTOR), fixings, Repricing.PATH_STEPS);
    }

    static boolean isBuilt() {
        return Files.exists(coreJar());
    }

    static Path launcher() {
        return folder().resolve("scripts/meanpath");
    }

    /** Only a run that allocates nothing counts, as boxed vectors would flatter today's kernel. */
    static Workload workload(int fixings) {
        var task = new AtomicReference<>(load(fixings, false));
        Workload compiled = () -> {
            for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
                OptionalDouble nanos = timeOnceCompiled(Objects.requireNonNull(task.get()));
                if (nanos.isPresent()) {
                    return nanos.getAsDouble();
                }
                // JDK 17 now and then compiles one of its passes with boxing for good. New classes start afresh.
                task.set(load(fixings, true));
            }
            throw new IllegalStateException("the release still boxes its vectors at " + fixings + " fixings");
        };
        compiled.run();
        return compiled;
    }

    private static OptionalDouble timeOnceCompiled(DoubleSupplier task) {
        Workload timed = Workload.timed(Repricing.PATH_STEPS, () -> Workloads.sink = task.getAsDouble());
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

    private static synchronized DoubleSupplier load(int fixings, boolean afresh) {
        try {
            if (loader == null || afresh) {
                List<URL> jars = new ArrayList<>(List.of(coreJar().toUri().toURL()));
                for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
                    jars.add(Path.of(entry).toUri().toURL());
                }
                loader = new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
            }
            return (DoubleSupplier) loader.loadClass(Release.class.getName())
                    .getMethod("repricing", int.class)
                    .invoke(null, fixings);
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
