package dev.meanpath.pricing;

import dev.meanpath.InvalidInputException;
import dev.meanpath.internal.run.Tally;
import java.io.Serializable;

/**
 * The result of a range of a {@link SplitSimulation}'s blocks. It is immutable and a few kilobytes. It is serializable
 * for sending between JVMs that run one release, not for storing.
 */
public final class PartialValuation implements Serializable {
    private static final long serialVersionUID = 1;

    /** The range's moments. */
    final Tally tally;

    /** Whether every block ran on the vector kernel. */
    final boolean vector;

    /** Tells this simulation from others. */
    private final long fingerprint;

    PartialValuation(Tally tally, long fingerprint, boolean vector) {
        this.tally = tally;
        this.fingerprint = fingerprint;
        this.vector = vector;
    }

    /** Returns the first block. */
    public long from() {
        return tally.start();
    }

    /** Returns the block after the last. */
    public long to() {
        return tally.end();
    }

    /** Returns the result of this range and one that adjoins it, on either side. */
    public PartialValuation merge(PartialValuation other) {
        other.requireFrom(fingerprint);
        if (to() != other.from() && other.to() != from()) {
            throw InvalidInputException.of(
                    "blocks",
                    from() + " to " + to() + " with " + other.from() + " to " + other.to(),
                    "merge only ranges that adjoin; sort them by from()");
        }
        Tally joined = to() == other.from() ? tally.followedBy(other.tally) : other.tally.followedBy(tally);
        return new PartialValuation(joined, fingerprint, vector && other.vector);
    }

    void requireFrom(long simulation) {
        if (fingerprint != simulation) {
            throw InvalidInputException.of(
                    "blocks", "from another simulation", "use one trade, pricer and seed throughout");
        }
    }
}
