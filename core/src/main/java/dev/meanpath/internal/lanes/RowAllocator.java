package dev.meanpath.internal.lanes;

/** Hands out cells for rows while a simulation is planned. Every thread's {@link Lanes} then has the same layout. */
public final class RowAllocator {
    private int end;

    public void startAt(int firstFree) {
        end = firstFree;
    }

    /** Reserves {@code length} cells and returns the first. */
    public int take(int length) {
        end += length;
        return end - length;
    }

    /** The cell after the last that was taken. */
    public int end() {
        return end;
    }
}
