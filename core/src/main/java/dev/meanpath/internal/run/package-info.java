/**
 * Takes the first candidate that applies to each part of a claim, and runs it. For a simulation it shares the blocks among threads,
 * merges their moments in a fixed order, and decides when to stop.
 */
package dev.meanpath.internal.run;
