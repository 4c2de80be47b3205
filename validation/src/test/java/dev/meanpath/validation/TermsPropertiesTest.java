package dev.meanpath.validation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.BarrierOption;
import dev.meanpath.contract.BarrierType;
import dev.meanpath.contract.Contract;
import dev.meanpath.contract.Conversion;
import dev.meanpath.contract.Digital;
import dev.meanpath.contract.Fixings;
import dev.meanpath.contract.OptionType;
import dev.meanpath.contract.Strip;
import dev.meanpath.contract.Swap;
import dev.meanpath.internal.claim.Mean;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Greek;
import dev.meanpath.result.Method;
import dev.meanpath.result.Valuation;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;

/** The identities among the contract terms, under every model, fresh and seasoned. Each side has draws of its own. */
@PropertyDefaults(tries = 150, shrinking = ShrinkingMode.OFF)
class TermsPropertiesTest {
    private static final Pricer PRICER = Pricer.auto().paths(1 << 13).threads(1);

    record Case(
            Model model,
            Observed on,
            OptionType type,
            Mean mean,
            double moneyness,
            int past,
            Conversion conversion,
            boolean floating) {
        Market market() {
            return on.market(model, Observed.Moved.NOT);
        }

        AsianOption option() {
            return option(conversion, 1);
        }

        AsianOption option(Conversion how, double scale) {
            Fixings fixings = Fixings.at(0.1, 0.35, 0.5, 0.75)
                    .withPast(past, 1.05 * on.strike * (how == Conversion.DAILY ? scale : 1));
            AsianOption.NeedsExpiry start = floating
                    ? AsianOption.floatingStrike(type)
                    : AsianOption.fixedStrike(type, on.strike * moneyness * scale);
            AsianOption option = mean.applyTo(start.expiry(0.75).fixings(fixings));
            return on.basket == null
                    ? option
                    : option.on(
                            how == null
                                    ? on.basket
                                    : on.basket.converted(how, "FX").withPastRate(Observed.FX.price(0)));
        }
    }

    @Provide
    Arbitrary<Case> cases() {
        return Combinators.combine(
                        Arbitraries.of(Model.class),
                        Arbitraries.of(Observed.class),
                        Arbitraries.of(OptionType.class),
                        Arbitraries.of(Mean.ARITHMETIC, Mean.ARITHMETIC, Mean.GEOMETRIC, Mean.HARMONIC),
                        Arbitraries.doubles().between(0.85, 1.15),
                        Arbitraries.of(0, 3),
                        Arbitraries.of(Conversion.class).injectNull(0.5),
                        Arbitraries.of(false, false, true))
                .as(Case::new)
                .filter(trade -> !(Observed.hasSmile(trade.model) && trade.on.isSeveral()))
                .filter(trade -> trade.mean == Mean.ARITHMETIC
                        || (trade.model != Model.BACHELIER && trade.on != Observed.SPREAD));
    }

    @Property(seed = "1")
    void inPlusOutIsThePlainContract(
            @ForAll("cases") Case trade, @ForAll boolean up, @ForAll boolean touched, @ForAll Kind kind) {
        Contract plain = kind.of(trade.option());
        double level = trade.on.strike * (up ? 1.2 : 0.8);
        assertSum(
                trade.market(),
                plain,
                1,
                BarrierOption.of(plain, up ? BarrierType.UP_AND_IN : BarrierType.DOWN_AND_IN, level)
                        .withTouched(touched && trade.past > 0),
                BarrierOption.of(plain, up ? BarrierType.UP_AND_OUT : BarrierType.DOWN_AND_OUT, level)
                        .withTouched(touched && trade.past > 0));
    }

    enum Kind {
        OPTION,
        SWAP,
        DIGITAL;

        Contract of(AsianOption terms) {
            return this == OPTION ? terms : this == SWAP ? Swap.of(terms) : Digital.of(terms);
        }
    }

    @Property(seed = "2")
    void aCallLessAPutIsTheSwap(@ForAll("cases") Case trade) {
        AsianOption option = trade.option();
        assertSum(
                trade.market(), Swap.of(option), -1, option.withType(OptionType.CALL), option.withType(OptionType.PUT));
        if (trade.mean == Mean.ARITHMETIC && trade.conversion != Conversion.AVERAGE) {
            assertThat(PRICER.price(Swap.of(option), trade.market()).method()).isEqualTo(Method.EXACT);
        }
    }

    @Property(seed = "3")
    void aStripIsItsPeriods(@ForAll("cases") Case trade, @ForAll Kind kind) {
        Contract first = kind.of(trade.option());
        Contract second =
                kind.of(trade.option().withFixings(Fixings.at(0.6, 0.7)).withPayment(0.9));
        assertSum(trade.market(), Strip.of(List.of(first, second)), 1, first, second);
    }

    @Property(seed = "4")
    void aCertainExchangeRateOnlyScales(@ForAll("cases") Case trade, @ForAll Conversion how) {
        if (trade.on.basket == null) {
            return;
        }
        Market certain = trade.market()
                .withUnderlyings(trade.market().underlyings().stream()
                        .map(each -> each == Observed.FX
                                ? each.withQuotes(new double[] {each.price(0)}, new double[1])
                                : each)
                        .toList());
        double scale = how == Conversion.QUANTO ? 1 : Observed.FX.price(0);
        Valuation converted = PRICER.price(trade.option(how, scale), certain);
        Valuation plain = PRICER.seed(2).price(trade.option(null, 1), certain);
        Near.assertPrice(converted, scale * plain.price(), Near.STANDARD_ERRORS * plain.standardError() + 1e-9);
    }

    @Property(seed = "5")
    void digitalsOfBothSidesPayOne(@ForAll("cases") Case trade) {
        Valuation call = PRICER.price(Digital.of(trade.option().withType(OptionType.CALL)), trade.market());
        Valuation put = PRICER.seed(2).price(Digital.of(trade.option().withType(OptionType.PUT)), trade.market());
        Near.assertPrice(
                call, Math.exp(-0.75 * Observed.RATE) - put.price(), Near.STANDARD_ERRORS * put.standardError() + 1e-7);
    }

    /** The whole is the first plus a multiple of the second, in price and delta. */
    private static void assertSum(Market market, Contract whole, double sign, Contract first, Contract second) {
        Pricer pricer = PRICER.paths(1 << 12).greeks(true);
        Valuation sum = pricer.price(whole, market);
        Valuation one = pricer.seed(2).price(first, market);
        Valuation other = pricer.seed(3).price(second, market);
        Near.assertPrice(
                sum,
                one.price() + sign * other.price(),
                Near.STANDARD_ERRORS * Math.hypot(one.standardError(), other.standardError()) + 1e-7);
        Near.assertGreek(
                sum,
                Greek.DELTA,
                one.greek(Greek.DELTA) + sign * other.greek(Greek.DELTA),
                Near.STANDARD_ERRORS * Math.hypot(one.greekError(Greek.DELTA), other.greekError(Greek.DELTA)) + 1e-6);
    }
}
