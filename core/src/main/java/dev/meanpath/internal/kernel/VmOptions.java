package dev.meanpath.internal.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** Reads HotSpot's flags, which tell what the processor and the compiler can do. */
final class VmOptions {
    private VmOptions() {}

    /** False also where the flag, the module {@code jdk.management} or HotSpot itself is absent. */
    static boolean is(String name, String value) {
        try {
            HotSpotDiagnosticMXBean bean = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return bean != null && bean.getVMOption(name).getValue().equals(value);
        } catch (IllegalArgumentException | SecurityException | LinkageError absent) {
            return false;
        }
    }
}
