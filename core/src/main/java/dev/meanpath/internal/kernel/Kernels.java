package dev.meanpath.internal.kernel;

import org.jspecify.annotations.Nullable;

/** Finds out, once, whether this JVM can run the vector side well. */
public final class Kernels {
    private static final Passes SCALAR = new ScalarPasses();

    private Kernels() {}

    public static Passes scalar() {
        return SCALAR;
    }

    /** The vector side, or null if there is an {@link #obstacle}. */
    public static @Nullable Passes vector() {
        return Probe.VECTOR;
    }

    /** The vector side where it can run, or else the scalar one. */
    public static Passes best() {
        return Probe.VECTOR == null ? SCALAR : Probe.VECTOR;
    }

    /** Why the vector side cannot run, with the remedy; null if it can. */
    public static @Nullable String obstacle() {
        return Probe.OBSTACLE;
    }

    /** A class of its own, so that a scalar run never pays for loading the Vector API. */
    private static final class Probe {
        static final @Nullable String OBSTACLE;
        static final @Nullable Passes VECTOR;

        static {
            String obstacle = findObstacle();
            Passes vector = null;
            try {
                vector = obstacle == null ? load() : null;
            } catch (ReflectiveOperationException | LinkageError e) {
                obstacle = "this JDK's Vector API could not be linked (" + e + "); use JDK 17 or 25";
            }
            if (vector != null && vector.width() < 2) {
                obstacle = "this JVM offers no vector of two doubles; check -XX:MaxVectorSize";
                vector = null;
            }
            OBSTACLE = obstacle;
            VECTOR = vector;
        }

        private static @Nullable String findObstacle() {
            if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
                return "the Vector API is not loaded; start Java with --add-modules jdk.incubator.vector";
            }
            boolean topTier = VmOptions.is("TieredCompilation", "false") || VmOptions.is("TieredStopAtLevel", "4");
            if (!topTier || !VmOptions.is("UseCompiler", "true") || VmOptions.is("UseJVMCICompiler", "true")) {
                return "vectors are slow without HotSpot's C2 compiler; run on a JVM that has it switched on";
            }
            if (!Fma.IN_HARDWARE || VmOptions.is("UseAVX", "0") || VmOptions.is("UseAVX", "1")) {
                return "AVX2 or fused multiply-add is missing or switched off; use a processor that has them";
            }
            return null;
        }

        /** By name, so that no other class links to the incubator module. */
        private static Passes load() throws ReflectiveOperationException {
            return Class.forName("dev.meanpath.internal.kernel.VectorPasses")
                    .asSubclass(Passes.class)
                    .getDeclaredConstructor()
                    .newInstance();
        }
    }
}
