/** One thread's rows, and the passes on them as the steps of an algorithm. It knows nothing of trades. */
package dev.meanpath.internal.lanes;
