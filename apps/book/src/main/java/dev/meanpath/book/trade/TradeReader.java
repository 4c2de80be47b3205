package dev.meanpath.book.trade;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.csv.Dates;
import dev.meanpath.book.csv.Numbers;
import dev.meanpath.book.csv.Text;
import dev.meanpath.book.dates.NamedFiles;
import dev.meanpath.contract.AsianChooser;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.AssetOrNothing;
import dev.meanpath.contract.Basket;
import dev.meanpath.contract.CappedForward;
import dev.meanpath.contract.Contract;
import dev.meanpath.contract.EuropeanOption;
import dev.meanpath.contract.Fixings;
import dev.meanpath.contract.OptionType;
import dev.meanpath.internal.check.Checks;
import dev.meanpath.internal.claim.Mean;
import dev.meanpath.market.Curve;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.market.Underlying;
import dev.meanpath.pricing.Pricer;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a row into a trade. */
public final class TradeReader {
    /** Cells that a book may fill on every row, needed or not. */
    private static final Set<Column> HARMLESS = EnumSet.of(
            Column.ID,
            Column.AVERAGE,
            Column.STRIKE_STYLE,
            Column.CALENDAR,
            Column.HISTORY,
            Column.PRICE_COLUMN,
            Column.DECAY,
            Column.ROLL_DAYS);

    private enum Product {
        ASIAN,
        EUROPEAN,
        CHOOSER,
        TAIL_CHOOSER,
        ASSET_OR_NOTHING,
        CAPPED_FORWARD
    }

    private enum StrikeStyle {
        FIXED,
        FLOATING,
        AVERAGE
    }

    private final Row row;
    private final Model model;
    private final Timeline timeline;
    private final MarketData data;
    private final List<String> remarks = new ArrayList<>();
    private final @Nullable BasketReader underlyings;
    private List<Trade.Known> known = List.of();

    private TradeReader(Row row, NamedFiles files, MarketData data) {
        this.row = row;
        this.data = data;
        if (row.has(Column.STRIKE_TIMES)
                && Text.key(row.text(Column.STRIKE_STYLE)).equals("average")) {
            row.demand(Column.STRIKE_TIMES);
        }
        model = row.choice(Column.MODEL, Model.BLACK_SCHOLES);
        ModelColumns.demand(row, model);
        timeline = new Timeline(row, files);
        underlyings = row.has(Column.UNDERLYING) ? new BasketReader(row, data, timeline) : null;
    }

    /** The row's own settings are laid over {@code base}. */
    public static Trade read(Row row, Pricer base, NamedFiles files, MarketData data) {
        return new TradeReader(row, files, data).read(base);
    }

    private Trade read(Pricer base) {
        Contract contract = contract();
        Market market = data.withRate(
                underlyings == null ? market(contract) : underlyings.market(model, contract), row, timeline);
        if (underlyings != null) {
            remarks.addAll(underlyings.remarks());
        }
        if (ModelColumns.hasSmile(model)
                && market.underlyings().stream().anyMatch(Underlying::isFutures)
                && row.fraction(Column.DECAY) > 0) {
            remarks.add("decay was ignored, as a strip moves as one under stochastic vol or jumps");
        }
        double quantity = row.has(Column.QUANTITY) ? Checks.price("quantity", row.number(Column.QUANTITY)) : 1;
        Pricer pricer = SettingsReader.read(row, base);
        for (Column column : row.unread()) {
            // A stored book may have a column of its own with the name of a model's.
            boolean foreign = column.scope == Column.Scope.OF_MODEL && row.isInBook() && !ModelColumns.hasSmile(model);
            if (!HARMLESS.contains(column) && !foreign) {
                remarks.add(column + " does not apply to this trade and was ignored");
            }
        }
        remarks.addAll(row.leftOut().map(List::of).orElse(List.of()));
        Set<String> dated = underlyings == null ? Set.of() : underlyings.dated();
        return new Trade(
                quantity, contract, market, pricer, timeline.valuationDate(), known, dated, List.copyOf(remarks));
    }

    /** Puts a contract on the row's underlyings, if it names any. */
    private <C> C observing(C contract, BiFunction<C, Basket, C> on) {
        return underlyings == null ? contract : on.apply(contract, underlyings.basket());
    }

    /** On underlyings with no smile it is an average of one fixing, which {@code auto} simulates and the approximations take. */
    private Contract european(double payment) {
        var option = EuropeanOption.of(type(), row.number(Column.STRIKE), ahead(Column.EXPIRY))
                .withPayment(payment);
        if (underlyings == null || ModelColumns.hasSmile(model)) {
            return observing(option, EuropeanOption::on);
        }
        return AsianOption.fixedStrike(option.type(), option.strike())
                .expiry(option.expiry())
                .fixings(Fixings.even(1))
                .withPayment(payment)
                .on(underlyings.basket());
    }

    private Contract contract() {
        Product product = row.choice(Column.PRODUCT, Product.ASIAN);
        double expiry = timeline.years(Column.EXPIRY);
        Column settles = row.has(Column.PAYMENT) ? Column.PAYMENT : Column.EXPIRY;
        double payment = settles == Column.EXPIRY ? expiry : timeline.years(settles);
        if (payment < 0) {
            throw Numbers.invalid(
                    settles.toString(),
                    row.text(settles),
                    "the trade was paid before the valuation date; remove it, or give its payment date");
        }
        if (payment < expiry) {
            throw Numbers.invalid(
                    "payment",
                    row.text(Column.PAYMENT),
                    "it must not come before the expiry, " + row.text(Column.EXPIRY));
        }
        return switch (product) {
            case ASIAN -> asian(type(), start(), expiry, payment);
            case CHOOSER -> AsianChooser.of(asian(OptionType.CALL, start(), expiry, payment), ahead(Column.CHOOSE_AT));
            case TAIL_CHOOSER ->
                AsianChooser.tail(
                        asian(
                                OptionType.CALL,
                                row.has(Column.START) ? start() : ahead(Column.CHOOSE_AT),
                                expiry,
                                payment),
                        ahead(Column.CHOOSE_AT));
            case EUROPEAN -> european(payment);
            case ASSET_OR_NOTHING ->
                observing(
                        AssetOrNothing.of(type(), row.number(Column.STRIKE), ahead(Column.EXPIRY))
                                .withPayment(payment),
                        AssetOrNothing::on);
            case CAPPED_FORWARD ->
                observing(cappedForward(ahead(Column.EXPIRY)).withPayment(payment), CappedForward::on);
        };
    }

    private OptionType type() {
        return row.choice(Column.TYPE, OptionType.class);
    }

    private double start() {
        return row.has(Column.START) ? timeline.years(Column.START) : 0;
    }

    /** A time that must not be past. */
    private double ahead(Column column) {
        double years = timeline.years(column);
        if (years < 0) {
            String remedy =
                    column == Column.CHOOSE_AT ? "book the option that was chosen" : "book the payment that is due";
            throw Numbers.invalid(column.toString(), row.text(column), "it is before the valuation date; " + remedy);
        }
        return column == Column.CHOOSE_AT
                ? Checks.byExpiry("choose_at", years, Math.max(timeline.years(Column.EXPIRY), 0))
                : years;
    }

    private AsianOption asian(OptionType type, double start, double expiry, double payment) {
        AsianOption.NeedsExpiry terms;
        StrikeStyle style = row.choice(Column.STRIKE_STYLE, StrikeStyle.FIXED);
        if (style != StrikeStyle.FLOATING) {
            boolean struck = style == StrikeStyle.FIXED || row.has(Column.STRIKE);
            terms = AsianOption.fixedStrike(type, struck ? row.number(Column.STRIKE) : 0);
        } else if (row.owns(Column.STRIKE)) {
            throw Numbers.invalid(
                    "strike", row.text(Column.STRIKE), "a floating strike is the average; leave it blank");
        } else {
            ahead(Column.EXPIRY);
            terms = AsianOption.floatingStrike(type);
        }
        Mean average = row.choice(Column.AVERAGE, Mean.ARITHMETIC);
        var reader = new FixingsReader(row, timeline, average, start, expiry);
        Fixings fixings = reader.read();
        known = reader.known();
        if (reader.skipsWeekendPrices()) {
            remarks.add(
                    "the history has weekend prices that the calendar leaves out; to fix on them give calendar all-days");
        }
        AsianOption option = average.applyTo(terms.expiry(Math.max(expiry, 0)).fixings(fixings))
                .withPayment(payment);
        option = observing(option, AsianOption::on);
        return style == StrikeStyle.AVERAGE
                ? option.withStrikeFixings(new FixingsReader(row, timeline, average, start, expiry).readStrikeFixings())
                : option;
    }

    private CappedForward cappedForward(double expiry) {
        double multiplier = row.number(Column.MULTIPLIER, true);
        double resetAt = resetTime();
        if (row.has(Column.RESET_PRICE)) {
            if (resetAt > 0) {
                throw Numbers.invalid(
                        "reset_price", row.text(Column.RESET_PRICE), "reset_at is still ahead; remove one of them");
            }
            return CappedForward.afterReset(multiplier, row.number(Column.RESET_PRICE), expiry);
        }
        if (resetAt < 0 && !(row.has(Column.HISTORY) && Dates.isDateOrDayNumber(row.text(Column.RESET_AT)))) {
            row.required(Column.RESET_PRICE);
        }
        boolean fromHistory =
                resetAt < 0 || (resetAt == 0 && timeline.priceToday().isPresent());
        return fromHistory
                ? CappedForward.afterReset(
                        multiplier, timeline.priceOn(timeline.date(Column.RESET_AT, resetAt)), expiry)
                : CappedForward.beforeReset(multiplier, resetAt, expiry);
    }

    /** Unlike other times, this one may be a negative number of years. */
    private double resetTime() {
        if (row.has(Column.RESET_PRICE) && !row.has(Column.RESET_AT)) {
            return 0;
        }
        return Dates.isDateOrDayNumber(row.required(Column.RESET_AT))
                ? timeline.years(Column.RESET_AT)
                : row.number(Column.RESET_AT);
    }

    private Market market(Contract contract) {
        boolean fractions = model != Model.BACHELIER;
        boolean flat = row.has(Column.VOL) || !(row.has(Column.VOLS) || Trade.isPaymentKnown(contract));
        SurfaceChoice choice = flat && !row.has(Column.VOL) ? SurfaceChoice.of(row, model, timeline, data) : null;
        Market market = choice != null
                ? onSurface(choice, spot(contract))
                : ModelColumns.hasSmile(model) && flat
                        ? ModelColumns.read(row, model, spot(contract), () -> row.number(Column.VOL, true))
                        : Market.of(
                                model,
                                spot(contract),
                                flat && model != Model.LOCAL_VOL ? row.number(Column.VOL, fractions) : 0);
        market = market.withDividend(row.fraction(Column.DIVIDEND));
        if (row.has(Column.FORWARDS)) {
            market = market.withForwardCurve(curve(Column.FORWARDS, false, contract));
        }
        return row.has(Column.VOLS) ? market.withVolCurve(curve(Column.VOLS, fractions, contract)) : market;
    }

    private Market onSurface(SurfaceChoice choice, double spot) {
        // A bad spot is named before any fit.
        Fitted fit = choice.ofUnnamed(Market.of(model, spot, 0).spot());
        remarks.addAll(fit.remark().isEmpty() ? List.of() : List.of(fit.remark()));
        return Market.of(model, spot, fit.volAtTheMoney()).withSurface(fit.surface());
    }

    private double spot(Contract contract) {
        if (row.has(Column.SPOT)) {
            return row.number(Column.SPOT);
        }
        OptionalDouble today = timeline.priceToday();
        AsianOption option = Contracts.averageOf(contract);
        if (option != null && Trade.isPaymentKnown(contract) && today.orElse(0) <= 0) {
            // No figure depends on it, but a market must have one.
            return Math.max(option.fixings().pastAverage(), 1);
        }
        return today.isPresent() ? today.getAsDouble() : row.number(Column.SPOT);
    }

    private Curve curve(Column column, boolean fractions, Contract contract) {
        double[] values = row.numbers(column, fractions);
        AsianOption option = Contracts.averageOf(contract);
        double[] times = option == null
                ? new double[] {contract.expiry()}
                : IntStream.range(0, option.fixings().count())
                        .mapToDouble(option::fixingTime)
                        .toArray();
        if (values.length != times.length) {
            throw InvalidInputException.of(
                    column.toString(),
                    "a list of " + values.length,
                    "give one for each of the " + times.length + " remaining fixings");
        }
        return Curve.of(times, values);
    }
}
