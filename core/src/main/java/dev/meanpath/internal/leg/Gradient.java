package dev.meanpath.internal.leg;

import dev.meanpath.internal.math.Buffers;
import java.util.Arrays;

/** The derivatives of a leg's undiscounted value by each of its inputs. It is reused, so it is mutable. */
final class Gradient {
    double[] byAmount = {};
    double[] byVariance = {};

    /** With the amount held. Only a geometric mean and {@code root3} know a weight from its amount. */
    double[] byWeight = {};

    /** By the strike, and so minus that by whatever is known. */
    double byStrike;

    double byFinalForward;
    double byFinalVariance;

    void clear(int size) {
        byAmount = Buffers.zeros(byAmount, size);
        byVariance = Buffers.zeros(byVariance, size);
        byWeight = Buffers.zeros(byWeight, size);
        byStrike = 0;
        byFinalForward = 0;
        byFinalVariance = 0;
    }

    /** Adds the gradient of this multiple of the sum of the amounts less the strike. */
    void addForward(Leg leg, double multiple) {
        for (int i = 0; i < leg.size; i++) {
            byAmount[i] += multiple;
        }
        byStrike -= multiple;
    }

    /** Sets the nodes that are certain, which only come off the strike. */
    void setCertain(Leg leg) {
        Arrays.fill(byAmount, 0, leg.firstRandom(), -byStrike);
    }

    /** The change in value, to first order, from one leg to a slightly different one. */
    double change(Leg base, Leg moved) {
        double change = byStrike * ((moved.strike - base.strike) - (moved.known - base.known))
                + byFinalForward * (moved.finalForward - base.finalForward)
                + byFinalVariance * (moved.finalVariance - base.finalVariance);
        for (int i = 0; i < base.size; i++) {
            change += byAmount[i] * (moved.amount(i) - base.amount(i))
                    + byVariance[i] * (moved.variance[i] - base.variance[i])
                    + byWeight[i] * (moved.weight[i] - base.weight[i]);
        }
        return change;
    }
}
