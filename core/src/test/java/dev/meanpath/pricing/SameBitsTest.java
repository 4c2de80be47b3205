package dev.meanpath.pricing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Fixings;
import dev.meanpath.result.Kernel;
import dev.meanpath.result.Method;
import dev.meanpath.result.Valuation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SameBitsTest {
    /** Pinned, so that every JDK and processor is held to one answer. A deliberate change of results renews it. */
    private static final String FINGERPRINT =
            "272e3aeb70e9e8ed 464b5e7534be98ab 2757e1df989ad63a e42ed1f0dd8d38d2 800f859b1d9f6f75";

    static List<Catalogue.Case> trades() {
        return Stream.of(
                        Catalogue.all(),
                        Catalogue.byScenarios(),
                        SurfaceCases.onSurfaces(),
                        SurfaceCases.local(),
                        TermCases.all())
                .flatMap(List::stream)
                .toList();
    }

    @BeforeAll
    static void warmUp() {
        assertThat(Pricer.warmUp()).as(KernelInfo.detect().reason()).isTrue();
    }

    @ParameterizedTest
    @MethodSource("trades")
    void kernelsAgreeWhenPathsFillNoBlock(Catalogue.Case trade) {
        for (Pricer pricer : Catalogue.estimatorsFor(trade)) {
            for (long paths : new long[] {9, 255, 1001}) {
                Valuation vector = pricer.paths(paths).kernel(Kernel.VECTOR).price(trade.contract(), trade.market());
                Valuation scalar = pricer.paths(paths).kernel(Kernel.SCALAR).price(trade.contract(), trade.market());
                assertThat(vector).isEqualTo(scalar);
                assertThat(List.of(vector.kernel(), scalar.kernel()))
                        .containsExactly(Optional.of(Kernel.VECTOR), Optional.of(Kernel.SCALAR));
            }
        }
    }

    @Test
    void threadCountsAgreeOnPathsAndOnTolerances() {
        AsianOption option = Catalogue.CALL.withFixings(Fixings.even(50));
        List<Pricer> pricers = new ArrayList<>(
                List.of(Pricer.monteCarlo().tolerance(8e-4), Pricer.auto().tolerance(4e-6)));
        Catalogue.estimators()
                .forEach(pricer -> pricers.add(pricer.forwardDeltas(false).paths(150_001)));
        for (Pricer pricer : pricers) {
            assertThat(pricer.threads(3).price(option, Catalogue.MARKET))
                    .isEqualTo(pricer.threads(1).price(option, Catalogue.MARKET));
        }
    }

    @Test
    void signedSumsKeepTheirBitsOnThreadsInSplitsAndInLadders() {
        for (Catalogue.Case trade : Catalogue.sums()) {
            AsianOption option = (AsianOption) trade.contract();
            Pricer auto = Pricer.auto().risks(true);
            assertThat(auto.kernel(Kernel.VECTOR).price(option, trade.market()))
                    .isEqualTo(auto.kernel(Kernel.SCALAR).threads(1).price(option, trade.market()));
            for (Pricer base : List.of(Pricer.monteCarlo().risks(true), Pricer.of(Method.QMC))) {
                Pricer pricer = base.paths(40_001);
                Valuation whole = pricer.threads(1).price(option, trade.market());
                assertThat(pricer.threads(3).price(option, trade.market())).isEqualTo(whole);
                SplitSimulation split = pricer.split(option, trade.market());
                assertThat(split.finish(split.run(5, split.blocks()).merge(split.run(0, 5))))
                        .isEqualTo(whole);
                assertThat(pricer.priceStrikes(
                                option.withStrike(3),
                                trade.market(),
                                -1000,
                                option.strike().orElseThrow()))
                        .containsExactly(pricer.price(option.withStrike(-1000), trade.market()), whole);
            }
        }
    }

    @Test
    void smilesKeepTheirBitsOnThreadsInSplitsAndInLadders() {
        for (Catalogue.Case trade : Catalogue.smiles()) {
            AsianOption option = (AsianOption) trade.contract();
            // Its later rounds take more steps.
            Pricer sized = Pricer.monteCarlo().tolerance(0.02).control(Control.NONE);
            assertThat(sized.threads(3).price(option, trade.market()))
                    .isEqualTo(sized.threads(1).price(option, trade.market()));
            for (Pricer base : List.of(
                    Pricer.monteCarlo().greeks(true), Pricer.of(Method.QMC).greeks(true))) {
                Pricer pricer = base.paths(10_001);
                Valuation whole = pricer.threads(3).price(option, trade.market());
                assertThat(pricer.greeks(false)
                                .threads(1)
                                .price(option, trade.market())
                                .price())
                        .isEqualTo(whole.price());
                SplitSimulation split = pricer.split(option, trade.market());
                assertThat(split.finish(split.run(5, split.blocks()).merge(split.run(0, 5))))
                        .isEqualTo(whole);
                if (option.strike().isPresent()) {
                    assertThat(pricer.priceStrikes(option.withStrike(3), trade.market(), -5, 100))
                            .containsExactly(pricer.price(option.withStrike(-5), trade.market()), whole);
                }
            }
        }
    }

    @Test
    void composedTradesKeepTheirBitsOnThreadsAndInSplits() {
        for (Catalogue.Case trade : Stream.concat(Catalogue.composed().stream(), TermCases.all().stream())
                .toList()) {
            for (Method method : List.of(Method.MC, Method.QMC)) {
                Pricer pricer = Pricer.of(method).risks(true).paths(10_001);
                Valuation whole = pricer.threads(3).price(trade.contract(), trade.market());
                assertThat(pricer.risks(false)
                                .threads(1)
                                .price(trade.contract(), trade.market())
                                .price())
                        .as(trade.name())
                        .isEqualTo(whole.price());
                SplitSimulation split = pricer.split(trade.contract(), trade.market());
                assertThat(split.finish(split.run(5, split.blocks()).merge(split.run(0, 5))))
                        .as(trade.name())
                        .isEqualTo(whole);
            }
        }
    }

    @Test
    void workspaceRemembersNothingOfEarlierTrades() {
        assertForgets(Catalogue.estimators(), Catalogue.trades());
        assertForgets(Catalogue.sumEstimators(), Catalogue.all());
        assertForgets(Catalogue.smileEstimators().subList(1, 3), trades());
        assertForgets(Catalogue.smileEstimators(), Catalogue.byScenarios());
    }

    private static void assertForgets(List<Pricer> pricers, List<Catalogue.Case> cases) {
        var buffer = ValuationBuffer.create();
        for (Pricer pricer : pricers) {
            Workspace workspace = pricer.paths(3000).workspace();
            List<Catalogue.Case> trades = new ArrayList<>(cases);
            trades.addAll(cases);
            for (Catalogue.Case trade : trades) {
                workspace.price(trade.contract(), trade.market(), buffer);
                assertThat((Valuation) buffer)
                        .as(trade.name())
                        .isEqualTo(pricer.paths(3000).price(trade.contract(), trade.market()));
            }
        }
    }

    @Test
    void keptBuffersRememberNothingAndServeOnePricingAtATime() {
        var buffer = ValuationBuffer.create();
        Pricer nested = Pricer.auto()
                .greeks(true)
                .progress(share -> Pricer.auto().price(Catalogue.CALL.withStrike(80), Catalogue.MARKET));
        for (Pricer pricer : List.of(
                nested, Pricer.exact().greeks(true), Pricer.of(Method.CURRAN).greeks(true))) {
            for (Catalogue.Case trade : Catalogue.trades()) {
                if (Pricer.methodsFor(trade.contract(), trade.market()).contains(Method.CURRAN)) {
                    pricer.progress(share -> {}).workspace().price(trade.contract(), trade.market(), buffer);
                    assertThat(pricer.price(trade.contract(), trade.market()))
                            .as(trade.name())
                            .isEqualTo(buffer);
                }
            }
        }
    }

    @Test
    void eachStrikeOfALadderHasTheBitsOfItsOwnPricing() {
        double[] strikes = {-5, 80, 100, 125};
        for (Pricer pricer : List.of(Pricer.monteCarlo().greeks(true), Pricer.auto(), Pricer.of(Method.CURRAN))) {
            List<Valuation> ladder = pricer.paths(5000).priceStrikes(Catalogue.CALL, Catalogue.MARKET, strikes);
            for (int k = 0; k < strikes.length; k++) {
                assertThat(ladder.get(k))
                        .isEqualTo(pricer.paths(5000).price(Catalogue.CALL.withStrike(strikes[k]), Catalogue.MARKET));
            }
        }
    }

    @Test
    void askingForGreeksLeavesThePriceAlone() {
        for (Pricer pricer : Catalogue.estimators()) {
            assertThat(pricer.paths(5000)
                            .greeks(true)
                            .price(Catalogue.CALL, Catalogue.MARKET)
                            .price())
                    .isEqualTo(pricer.paths(5000)
                            .greeks(false)
                            .price(Catalogue.CALL, Catalogue.MARKET)
                            .price());
        }
    }

    static Stream<List<String>> vectorFlags() {
        return Fork.X86
                ? Stream.of("-XX:MaxVectorSize=16", "-XX:UseAVX=2", "-XX:UseAVX=3")
                        .map(flag -> List.of(Fork.MODULE, flag))
                : Stream.of(List.of(Fork.MODULE));
    }

    @ParameterizedTest
    @MethodSource("vectorFlags")
    @Tag("long")
    void everyVectorWidthAgreesColdAndWarm(List<String> flags) throws Exception {
        List<String> lines = Fork.run(Fingerprint.class, flags);
        assertThat(lines.get(0)).startsWith(flags.contains("-XX:UseAVX=2") ? "VECTOR (4 lanes)" : "VECTOR");
        assertThat(lines.subList(1, 3)).containsOnly(FINGERPRINT);
    }

    @ParameterizedTest
    @CsvSource({
        "-Xshare:auto, --add-modules",
        "-XX:-UseFMA, fused multiply-add",
        "-XX:TieredStopAtLevel=1, C2",
        "-XX:CompilationMode=quick-only, C2",
        "-XX:+NeverActAsServerClassMachine, C2"
    })
    @Tag("long")
    void scalarTwinStepsInByItselfAndSaysWhy(String flag, String reason) throws Exception {
        List<String> lines =
                Fork.run(Fingerprint.class, reason.startsWith("--") ? List.of(flag) : List.of(flag, Fork.MODULE));
        assertThat(lines.get(0)).startsWith("SCALAR").contains(reason);
        assertThat(lines.subList(1, 3)).containsOnly(FINGERPRINT);
    }

    @Test
    void vectorSideNeedsNoManagementModule() throws Exception {
        List<String> lines =
                Fork.run(Fingerprint.class, List.of(Fork.MODULE, "--limit-modules=java.base,jdk.incubator.vector"));
        assertThat(lines.get(0)).startsWith("VECTOR");
        assertThat(lines.subList(1, 3)).containsOnly(FINGERPRINT);
    }
}
