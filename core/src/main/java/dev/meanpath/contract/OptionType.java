package dev.meanpath.contract;

/** The side of the strike on which an option pays. */
public enum OptionType {
    /** Pays above the strike. */
    CALL,
    /** Pays below the strike. */
    PUT
}
