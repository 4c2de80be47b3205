package dev.meanpath.internal.draw;

/**
 * The normals of one Brownian motion of a path, and the Sobol dimensions that shape them. Its steps fall into groups, and
 * each dimension sets one split of the groups' sums, coarsest first. One thread sets it; then any may read it.
 */
public final class Strand {
    int steps;

    /** 0 leaves the normals pseudo-random. */
    int groups;

    /** Among those of all the path's strands, which have at most {@link Draws#SOBOL_DIMENSIONS} between them. */
    int firstGroup;

    int firstDimension;
    int dimensionStride;

    /** Its dimensions are {@code stride} apart, so that several strands can share the first and best ones. */
    public void set(int stepCount, int groupCount, int groupsBefore, int dimension, int stride) {
        steps = stepCount;
        groups = groupCount;
        firstGroup = groupsBefore;
        firstDimension = dimension;
        dimensionStride = stride;
    }
}
