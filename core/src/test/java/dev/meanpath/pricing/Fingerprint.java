package dev.meanpath.pricing;

import dev.meanpath.contract.Fixings;
import dev.meanpath.internal.kernel.SplitMix;
import dev.meanpath.result.Greek;
import dev.meanpath.result.Kernel;
import dev.meanpath.result.Method;
import dev.meanpath.result.Valuation;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Prints a hash of every figure of the catalogue, from a cold JVM and again from a warm one. */
final class Fingerprint {
    private Fingerprint() {}

    public static void main(String[] arguments) {
        KernelInfo info = KernelInfo.detect();
        System.out.println("=" + info);
        System.out.println("=" + of(info.kernel()));
        Pricer.warmUp();
        System.out.println("=" + of(info.kernel()));
    }

    static String of(Kernel kernel) {
        Valuation continuous =
                Pricer.exact().price(Catalogue.CALL.withFixings(Fixings.continuous()), Catalogue.MARKET.withVol(0.8));
        return Long.toHexString(add(of(Catalogue.all(), kernel), continuous)) + " "
                + Long.toHexString(of(Catalogue.byScenarios(), kernel)) + " " + Long.toHexString(ofFamilies(kernel))
                + " " + Long.toHexString(of(SurfaceCases.local(), kernel)) + " "
                + Long.toHexString(of(TermCases.all(), kernel) + of(List.of(TermCases.barrier()), kernel));
    }

    private static long ofFamilies(Kernel kernel) {
        long hash = 0;
        for (Catalogue.Case trade : Catalogue.families()) {
            for (Pricer pricer : Catalogue.familyEstimators()) {
                hash = add(
                        hash,
                        pricer.greeks(trade.name().contains("curve"))
                                .paths(300)
                                .kernel(kernel)
                                .price(trade.contract(), trade.market()));
            }
        }
        return hash;
    }

    private static long of(List<Catalogue.Case> trades, Kernel kernel) {
        long hash = 0;
        for (Catalogue.Case trade : trades) {
            for (Pricer pricer : Catalogue.estimatorsFor(trade)) {

                Valuation value = pricer.paths(300).kernel(kernel).price(trade.contract(), trade.market());
                hash = add(hash, value);
            }
            for (Method method : Pricer.methodsFor(trade.contract(), trade.market())) {
                hash = add(
                        hash,
                        Pricer.of(method)
                                .paths(8)
                                .greeks(method == Method.EXACT)
                                .kernel(kernel)
                                .price(trade.contract(), trade.market()));
            }
        }
        return hash;
    }

    private static long add(long hash, Valuation value) {
        DoubleStream.Builder figures = DoubleStream.builder()
                .add(value.price())
                .add(value.confidenceInterval(0.95).high());
        for (Greek greek : value.hasGreeks() ? Greek.values() : new Greek[0]) {
            figures.add(value.greek(greek)).add(value.greekError(greek));
        }
        IntStream.range(0, value.forwardDeltaCount())
                .mapToDouble(value::forwardDelta)
                .forEach(figures);
        value.risks().forEach(risk -> figures.add(risk.delta()).add(risk.vega()).add(risk.vegaError()));
        return figures.build()
                .mapToLong(Double::doubleToRawLongBits)
                .reduce(hash, (sum, bits) -> SplitMix.mix(sum + bits));
    }
}
