package dev.meanpath.contract;

/** Something that can be priced. Later releases may permit more kinds. */
public sealed interface Contract
        permits AsianOption,
                AsianChooser,
                EuropeanOption,
                AssetOrNothing,
                CappedForward,
                PathContract,
                Swap,
                Digital,
                BarrierOption,
                Strip {
    /** Returns when the payoff becomes known, in years from now. */
    double expiry();

    /** Returns when the payoff is paid, in years from now; the expiry unless set. */
    double payment();
}
