package dev.meanpath.pricing;

import static dev.meanpath.pricing.Catalogue.CALL;
import static dev.meanpath.pricing.Catalogue.MARKET;

import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.BarrierOption;
import dev.meanpath.contract.BarrierType;
import dev.meanpath.contract.Basket;
import dev.meanpath.contract.Conversion;
import dev.meanpath.contract.Digital;
import dev.meanpath.contract.Fixings;
import dev.meanpath.contract.Strip;
import dev.meanpath.contract.Swap;
import dev.meanpath.market.Correlation;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.pricing.Catalogue.Case;
import java.util.List;

/** The {@link Catalogue}'s trades with periods, barriers, conversions and later contracts. */
final class TermCases {
    private TermCases() {}

    /** It has enough steps for every pass of a family. */
    static Case barrier() {
        return new Case("barrier", BarrierOption.of(Catalogue.GAPPED_CALL, BarrierType.DOWN_AND_OUT, 85), MARKET);
    }

    static List<Case> all() {
        AsianOption few = CALL.withStrike(70).withFixings(Fixings.even(3).withPast(1, 70));
        Market oil = Catalogue.oil(Model.BLACK_SCHOLES, 1);
        Market bates = Catalogue.smiles()
                .get(2)
                .market()
                .withUnderlyings(oil.underlyings())
                .withCorrelations(List.of(new Correlation("WTI", "GOLD", 0.2)));
        // Gold stands for an exchange rate.
        Basket averaged =
                Basket.of("WTI", 0.01).converted(Conversion.AVERAGE, "GOLD").withPastRate(0.95);
        AsianOption ownDays = CALL.withStrike(1)
                .on(Basket.of("WTI", 1).plus("WTI", -1, 2))
                .withFixingsOfEach(List.of(Fixings.at(0.05, 0.2), Fixings.at(0.05, 0.3)));
        return List.of(
                new Case("swap and digital", Strip.of(List.of(Swap.of(CALL), Digital.of(few.withStrike(95)))), MARKET),
                new Case(
                        "barrier on a strip",
                        BarrierOption.of(few.on(Basket.of("WTI", 1)), BarrierType.UP_AND_IN, 80),
                        oil),
                new Case("daily conversion", few.on(Basket.of("WTI", 0.01).converted(Conversion.DAILY, "GOLD")), oil),
                new Case(
                        "average conversion and barrier, bates",
                        BarrierOption.of(few.withStrike(50).on(averaged), BarrierType.UP_AND_OUT, 90),
                        bates),
                new Case("calendar spread on its own days", ownDays, oil));
    }
}
