package dev.meanpath.bench;

import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Basket;
import dev.meanpath.market.Market;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.result.Valuation;

/** The trades on which families are measured. They use only the released API, so that {@link Release} can run them. */
@SuppressWarnings("ImmutableEnumChecker") // Contracts and markets are immutable, but carry no annotation.
enum FamilyTrades {
    STANDARD("standard trade", StandardTrade.option(StandardTrade.FIXINGS), StandardTrade.MARKET),
    GREEKS("the same with five Greeks", StandardTrade.option(StandardTrade.FIXINGS), StandardTrade.MARKET),
    BASKET("four-asset basket", BasketWorkloads.FOUR_ASSETS, BasketWorkloads.fourAssets()),
    STRIP("five-year strip", BasketWorkloads.YEARS.on(Basket.of("WTI", 1)), BasketWorkloads.OIL),
    WEEKLY("52 fixings", StandardTrade.option(52), StandardTrade.MARKET),
    DEFERRED("21 daily fixings that start in half a year", BasketWorkloads.ONE_MONTH, BasketWorkloads.FUTURE);

    final String label;
    private final AsianOption option;
    private final Market market;

    FamilyTrades(String label, AsianOption option, Market market) {
        this.label = label;
        this.option = option;
        this.market = market;
    }

    /** It counts paths. */
    Workload workload(Pricer pricer, int paths) {
        return Workload.repricing(pricer.greeks(this == GREEKS).paths(paths), option, market, 1, paths);
    }

    Valuation price(Pricer pricer) {
        return pricer.greeks(this == GREEKS).price(option, market);
    }
}
