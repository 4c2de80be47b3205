package dev.meanpath.contract;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The fixings of a basket whose underlyings are each averaged over days of their own, joined into one schedule. */
final class OwnDays {
    final List<Fixings> each;

    /** Every time at which any fixes, with equal weights. Its past is worth what theirs are together. */
    final Fixings joined;

    /** By underlying and joined fixing. */
    final double[][] weights;

    OwnDays(List<Fixings> each, Basket basket, double expiry) {
        this.each = List.copyOf(each);
        int pastCount = 0;
        double known = 0;
        for (int member = 0; member < each.size(); member++) {
            Fixings own = each.get(member);
            own.checkAgainst(expiry, "fixing_times");
            pastCount = Math.max(pastCount, own.pastCount());
            known += basket.amount(member) * own.pastWeight(expiry) * own.pastAverage();
        }
        double[] times = each.stream()
                .flatMapToDouble(own -> IntStream.range(0, own.count()).mapToDouble(i -> own.time(i, expiry)))
                .sorted()
                .distinct()
                .toArray();
        joined = Fixings.at(times)
                .withPast(pastCount, pastCount == 0 ? 0 : known * (pastCount + times.length) / pastCount);
        weights = new double[each.size()][times.length];
        for (int member = 0; member < each.size(); member++) {
            Fixings own = each.get(member);
            for (int i = 0; i < own.count(); i++) {
                weights[member][Arrays.binarySearch(times, own.time(i, expiry))] += own.weight(i);
            }
        }
    }
}
