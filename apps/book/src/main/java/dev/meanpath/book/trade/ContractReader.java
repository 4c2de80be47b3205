package dev.meanpath.book.trade;

import dev.meanpath.book.csv.Dates;
import dev.meanpath.book.csv.Numbers;
import dev.meanpath.contract.AsianChooser;
import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.AssetOrNothing;
import dev.meanpath.contract.Basket;
import dev.meanpath.contract.CappedForward;
import dev.meanpath.contract.Contract;
import dev.meanpath.contract.Conversion;
import dev.meanpath.contract.Digital;
import dev.meanpath.contract.EuropeanOption;
import dev.meanpath.contract.Fixings;
import dev.meanpath.contract.OptionType;
import dev.meanpath.contract.Swap;
import dev.meanpath.internal.check.Checks;
import dev.meanpath.internal.claim.Mean;
import dev.meanpath.market.Model;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Reads the one contract in a row, or in one of its {@link Periods}. */
final class ContractReader {
    enum Product {
        ASIAN,
        SWAP,
        DIGITAL,
        EUROPEAN,
        CHOOSER,
        TAIL_CHOOSER,
        ASSET_OR_NOTHING,
        CAPPED_FORWARD;

        boolean isOnFinalPrice() {
            return this == EUROPEAN || this == ASSET_OR_NOTHING;
        }

        /** A choice or a reset suits neither periods nor a barrier. */
        boolean hasOwnDate() {
            return this == CHOOSER || this == TAIL_CHOOSER || this == CAPPED_FORWARD;
        }
    }

    private enum StrikeStyle {
        FIXED,
        FLOATING,
        AVERAGE
    }

    private final Row row;
    private final Timeline timeline;
    private final Model model;
    private final @Nullable Members members;

    /** One, or one for each underlying. */
    private final List<FixingsReader> schedules = new ArrayList<>();

    ContractReader(Row row, Timeline timeline, MarketData data, Model model) {
        this.row = row;
        this.timeline = timeline;
        this.model = model;
        members = row.has(Column.UNDERLYING) ? new Members(row, data, timeline) : null;
        for (Column column : List.of(Column.CONVERSION, Column.NEARBY)) {
            if (members == null && row.has(column) && (column == Column.CONVERSION || !row.isInBook())) {
                throw Numbers.invalid(
                        column.toString(),
                        row.text(column),
                        "that needs an underlying of a market file; give --market and underlying");
            }
        }
    }

    @Nullable
    Members members() {
        return members;
    }

    /** Once it is read, the fixings that were taken from a history. */
    List<Trade.Known> known() {
        if (members == null || schedules.size() < 2) {
            return schedules.isEmpty() ? List.of() : schedules.get(0).known();
        }
        List<Trade.Known> known = new ArrayList<>();
        for (int member = 0; member < schedules.size(); member++) {
            String name = members.basket.underlying(member);
            schedules.get(member).known().forEach(each -> known.add(new Trade.Known(each.date(), each.price(), name)));
        }
        return known;
    }

    Contract read(Set<String> remarks) {
        Product product = row.choice(Column.PRODUCT, Product.ASIAN);
        Contract contract = contract(product);
        if (schedules.stream().anyMatch(FixingsReader::skipsWeekendPrices)) {
            remarks.add(
                    "the history has weekend prices that the calendar leaves out; to fix on them give calendar all-days");
        }
        if (!row.has(Column.BARRIER_TYPE)) {
            return contract;
        }
        if (product.hasOwnDate()) {
            throw Numbers.invalid(
                    "barrier_type",
                    row.text(Column.BARRIER_TYPE),
                    "a " + Checks.label(product) + " takes no barrier; remove it");
        }
        var barrier = new BarrierReader(row, timeline);
        return product.isOnFinalPrice()
                ? barrier.onFinalPrice(
                        contract, new FixingsReader(row, timeline, Mean.ARITHMETIC, start(), contract.expiry()))
                : barrier.onAverage(contract, schedules);
    }

    /** Puts a contract on the row's underlyings, if it names any. */
    private <C> C observing(C contract, BiFunction<C, Basket, C> on) {
        return members == null ? contract : on.apply(contract, members.basket);
    }

    /** On underlyings with no smile it is an average of one fixing, which {@code auto} simulates and the approximations take. */
    private Contract european(double payment) {
        var option = EuropeanOption.of(type(), row.number(Column.STRIKE), ahead(Column.EXPIRY))
                .withPayment(payment);
        if (members == null || ModelColumns.hasSmile(model) || row.has(Column.BARRIER_TYPE)) {
            return observing(option, EuropeanOption::on);
        }
        return AsianOption.fixedStrike(option.type(), option.strike())
                .expiry(option.expiry())
                .fixings(Fixings.even(1))
                .withPayment(payment)
                .on(members.basket);
    }

    private Contract contract(Product product) {
        double expiry = timeline.years(Column.EXPIRY);
        Column settles = row.has(Column.PAYMENT) ? Column.PAYMENT : Column.EXPIRY;
        double payment = row.has(Column.PAYMENT_DAYS)
                ? daysLater(expiry)
                : settles == Column.EXPIRY ? expiry : timeline.years(settles);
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
            case SWAP -> Swap.of(asian(OptionType.CALL, start(), expiry, payment));
            case DIGITAL -> Digital.of(asian(type(), start(), expiry, payment));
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

    private double daysLater(double expiry) {
        row.refuseBoth(Column.PAYMENT, Column.PAYMENT_DAYS);
        LocalDate paid = Periods.paid(row, timeline, timeline.date(Column.PAYMENT_DAYS, expiry));
        return Math.max(Timeline.years(timeline.today(Column.PAYMENT_DAYS), paid), expiry);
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
        List<Fixings> each = readFixings(average, start, expiry);
        AsianOption option = average.applyTo(terms.expiry(Math.max(expiry, 0)).fixings(each.get(0)))
                .withPayment(payment);
        if (members != null) {
            int known = each.get(0).pastCount();
            boolean needsRate = known > 0 && members.basket.conversion().orElse(null) == Conversion.AVERAGE;
            option = option.on(
                    needsRate ? members.basket.withPastRate(schedules.get(0).pastRate(known)) : members.basket);
        }
        option = each.size() > 1 ? option.withFixingsOfEach(each) : option;
        return style == StrikeStyle.AVERAGE
                ? option.withStrikeFixings(new FixingsReader(row, timeline, average, start, expiry).readStrikeFixings())
                : option;
    }

    private List<Fixings> readFixings(Mean average, double start, double expiry) {
        boolean ownDays = members != null && timeline.hasOwnDays() && FixingsReader.followsCalendar(row);
        for (Column column :
                ownDays ? List.of(Column.WEIGHTS, Column.PAST_AVERAGE, Column.HISTORY) : List.<Column>of()) {
            if (row.owns(column) || (row.has(column) && column != Column.HISTORY)) {
                throw Numbers.invalid(
                        column.toString(),
                        row.text(column),
                        "each underlying has its own days, with equal weights and its own history in the market file; remove it, or give one calendar");
            }
        }
        for (int member = 0; member < (ownDays && members != null ? members.all.size() : 1); member++) {
            schedules.add(
                    new FixingsReader(row, ownDays ? timeline.ofMember(member) : timeline, average, start, expiry));
        }
        return schedules.stream().map(FixingsReader::read).toList();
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
}
