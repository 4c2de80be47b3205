package dev.meanpath.internal.kernel;

import dev.meanpath.InvalidInputException;
import java.util.List;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** Finds out, once, whether this JVM can run the vector side well. */
public final class Kernels {
    private Kernels() {}

    /** The doubles in one vector; 1 if there is an {@link #obstacle}. */
    public static int width() {
        return Probe.WIDTH;
    }

    /** Why the vector side cannot run, with the remedy; null if it can. */
    public static @Nullable String obstacle() {
        return Probe.OBSTACLE;
    }

    /** Has these passes' vector bodies compiled; false if this JVM has not done it in a minute. */
    public static boolean compile(List<Pass> passes) {
        return Rehearsal.awaitAll(passes.stream().map(Rehearsal::of).toList());
    }

    public static void requireVector() {
        if (Probe.OBSTACLE != null) {
            throw InvalidInputException.of("kernel", "vector", Probe.OBSTACLE + ", or use kernel auto");
        }
    }

    /** A class of its own, so that a scalar run never pays for loading the Vector API. */
    private static final class Probe {
        static final @Nullable String OBSTACLE;
        static final int WIDTH;

        static {
            String obstacle = findObstacle();
            int width = 1;
            try {
                width = obstacle == null ? vectorWidth() : 1;
            } catch (ReflectiveOperationException | LinkageError e) {
                obstacle = "this JDK's Vector API could not be linked (" + e + "); use JDK 17 or 25";
            }
            OBSTACLE = obstacle == null && width < 2
                    ? "this JVM offers no vector of two doubles; check -XX:MaxVectorSize"
                    : obstacle;
            WIDTH = width;
        }

        private static @Nullable String findObstacle() {
            if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
                return "the Vector API is not loaded; start Java with --add-modules jdk.incubator.vector";
            }
            if (!hasC2()) {
                return "vectors are slow without HotSpot's C2 compiler; run on a JVM that has it switched on";
            }
            if (!Fma.IN_HARDWARE || VmOptions.is("UseAVX", "0") || VmOptions.is("UseAVX", "1")) {
                return "AVX2 or fused multiply-add is missing or switched off; use a processor that has them";
            }
            return null;
        }

        /** The JVM's description of itself needs no module, and covers the flags that turn C2 off by implication. */
        private static boolean hasC2() {
            String info = System.getProperty("java.vm.info", "");
            boolean stopsShort = VmOptions.is("TieredCompilation", "true") && !VmOptions.is("TieredStopAtLevel", "4");
            return System.getProperty("java.vm.name", "").contains("Server VM")
                    && !info.contains("emulated-client")
                    && !info.contains("interpreted")
                    && !stopsShort
                    && !VmOptions.is("UseCompiler", "false")
                    && !VmOptions.is("UseJVMCICompiler", "true");
        }

        /** By name, so that this class does not link to the incubator module. */
        private static int vectorWidth() throws ReflectiveOperationException {
            return Class.forName("dev.meanpath.internal.kernel.VectorShapes")
                    .asSubclass(IntSupplier.class)
                    .getDeclaredConstructor()
                    .newInstance()
                    .getAsInt();
        }
    }
}
