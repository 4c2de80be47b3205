/**
 * Meanpath prices a {@linkplain dev.meanpath.contract.Contract contract} in a {@linkplain dev.meanpath.market.Market
 * market} with a {@linkplain dev.meanpath.pricing.Pricer pricer}. Times are years from now, rates are continuously
 * compounded fractions, and prices are for one unit in the currency of the spot. No argument may be null.
 */
@org.jspecify.annotations.NullMarked
package dev.meanpath;
