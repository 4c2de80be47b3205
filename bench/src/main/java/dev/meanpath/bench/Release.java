package dev.meanpath.bench;

import dev.meanpath.pricing.Precision;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Kernel;
import dev.meanpath.result.Method;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** The last release's kernel, in a class loader of its own, so that it can take turns with today's in one JVM. */
public final class Release {
    /** A built checkout of the release. It is a system property, so that JMH's forks get it. */
    static final String FOLDER = "meanpath.release";

    private static @Nullable ClassLoader loader;

    private Release() {}

    /** A workload, by its name. Called in the release's class loader, where {@link Pricer} is the release's. */
    public static DoubleSupplier task(String name) {
        // Its quadratures would otherwise stay on the scalar side, and flatter today's.
        Pricer.warmUp();
        boolean single = name.startsWith("single/");
        String[] parts = name.substring(single ? "single/".length() : 0).split("/", 2);
        Pricer mc = Pricer.monteCarlo().kernel(Kernel.VECTOR).precision(single ? Precision.SINGLE : Precision.DOUBLE);
        Workload workload =
                switch (parts[0]) {
                    case "desk" -> timed(DeskTrade.calls(parts[1]), new DeskTrade(parts[1]));
                    case "target" ->
                        timed(
                                1,
                                new Repricing(
                                        mc.method(Method.AUTO).tolerance(Repricing.TARGET_ERROR),
                                        StandardTrade.FIXINGS));
                    case "pairs" -> FamilyTrades.valueOf(parts[1]).workload(mc, FamilyWorkloads.PAIRED_PATHS);
                    default ->
                        timed(
                                Repricing.PATH_STEPS,
                                new Repricing(mc, Integer.parseInt(parts[1]), Repricing.PATH_STEPS));
                };
        return workload::run;
    }

    static boolean isBuilt() {
        return Files.exists(coreJar());
    }

    static Path launcher() {
        return folder().resolve("scripts/meanpath");
    }

    static Workload workload(String name) {
        return load(name)::getAsDouble;
    }

    private static Workload timed(double units, DoubleSupplier task) {
        return Workload.timed(units, () -> Sink.value = task.getAsDouble());
    }

    private static synchronized DoubleSupplier load(String name) {
        try {
            if (loader == null) {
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
