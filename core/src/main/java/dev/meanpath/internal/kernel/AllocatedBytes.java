package dev.meanpath.internal.kernel;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import org.jspecify.annotations.Nullable;

/** Reads HotSpot's count of what a thread has allocated. Reading it allocates nothing. */
final class AllocatedBytes {
    private static final @Nullable ThreadMXBean THREADS = find();

    private AllocatedBytes() {}

    /** Negative on a virtual thread, and where the count is absent or switched off. */
    static long ofThisThread() {
        return THREADS == null ? -1 : THREADS.getCurrentThreadAllocatedBytes();
    }

    private static @Nullable ThreadMXBean find() {
        try {
            return ManagementFactory.getThreadMXBean() instanceof ThreadMXBean threads
                            && threads.isThreadAllocatedMemorySupported()
                    ? threads
                    : null;
        } catch (LinkageError withoutTheModule) {
            return null;
        }
    }
}
