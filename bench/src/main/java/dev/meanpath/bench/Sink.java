package dev.meanpath.bench;

/** Keeps results alive. It is a class of its own, so that the last release can load it. */
final class Sink {
    static volatile double value;

    private Sink() {}
}
