package dev.meanpath.book.trade;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.csv.Text;
import dev.meanpath.book.dates.NamedFiles;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Contract;
import dev.meanpath.contract.Strip;
import dev.meanpath.internal.check.Checks;
import dev.meanpath.market.Curve;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.market.Underlying;
import dev.meanpath.pricing.Pricer;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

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

    private final Row row;
    private final Model model;
    private final Timeline timeline;
    private final MarketData data;
    private final Set<String> remarks = new LinkedHashSet<>();
    private final NamedFiles files;
    private final ContractReader whole;
    private final List<Trade.Known> known = new ArrayList<>();
    private final List<Trade.Period> periods = new ArrayList<>();

    private TradeReader(Row row, NamedFiles files, MarketData data) {
        this.row = row;
        this.data = data;
        this.files = files;
        LaterTerms.demand(row, remarks);
        if (row.has(Column.STRIKE_TIMES)
                && Text.key(row.text(Column.STRIKE_STYLE)).equals("average")) {
            row.demand(Column.STRIKE_TIMES);
        }
        model = row.choice(Column.MODEL, Model.BLACK_SCHOLES);
        ModelColumns.demand(row, model);
        timeline = new Timeline(row, files);
        whole = new ContractReader(row, timeline, data, model);
    }

    /** The row's own settings are laid over {@code base}. */
    public static Trade read(Row row, Pricer base, NamedFiles files, MarketData data) {
        return new TradeReader(row, files, data).read(base);
    }

    private Trade read(Pricer base) {
        Contract contract = row.has(Column.PERIODS) ? strip() : contract(whole);
        Members members = whole.members();
        BasketReader underlyings = members == null ? null : new BasketReader(row, data, timeline, members);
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
        remarks.addAll(row.remarks());

        return new Trade(
                quantity,
                contract,
                market,
                pricer,
                timeline.valuationDate(),
                known,
                periods,
                underlyings == null ? Map.of() : underlyings.listings(),
                List.copyOf(remarks));
    }

    private Contract contract(ContractReader reader) {
        Contract contract = reader.read(remarks);
        known.addAll(reader.known());
        return contract;
    }

    private Contract strip() {
        for (Periods.Period period : Periods.of(row, timeline)) {
            var reader = new ContractReader(period.row(), new Timeline(period.row(), files), data, model);
            periods.add(new Trade.Period(period.start(), period.end(), contract(reader)));
        }
        return Strip.of(periods.stream().map(Trade.Period::contract).toList());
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
        AsianOption option = Contracts.averageOf(Contracts.lastPeriod(contract));
        if (option != null && Trade.isPaymentKnown(contract) && today.orElse(0) <= 0) {
            // No figure depends on it, but a market must have one.
            return Math.max(option.fixings().pastAverage(), 1);
        }
        return today.isPresent() ? today.getAsDouble() : row.number(Column.SPOT);
    }

    private Curve curve(Column column, boolean fractions, Contract contract) {
        double[] values = row.numbers(column, fractions);
        double[] times = Contracts.periods(contract).stream()
                .flatMapToDouble(period -> {
                    AsianOption option = Contracts.averageOf(period);
                    return option == null
                            ? DoubleStream.of(period.expiry())
                            : IntStream.range(0, option.fixings().count()).mapToDouble(option::fixingTime);
                })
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
