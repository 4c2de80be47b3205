package dev.meanpath.book.trade;

import dev.meanpath.book.csv.Numbers;
import dev.meanpath.book.csv.Text;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** The columns of a book. Each is also a flag. */
public enum Column {
    ID(Kind.NAME, "Label. Default: the row's number."),
    QUANTITY(Kind.NUMBER, "Position; value is price times quantity. Default: 1."),
    PRODUCT(
            Kind.TEXT,
            "asian (default), swap, digital, european, chooser, tail-chooser, asset-or-nothing or capped-forward."),
    TYPE(Kind.TEXT, "call or put."),
    AVERAGE(Kind.TEXT, "arithmetic (default), geometric or harmonic."),
    STRIKE_STYLE(Kind.TEXT, "fixed (default), floating, or average: the mean at strike_times, plus any strike."),
    MODEL(Kind.TEXT, "black-scholes (default), bachelier, local-vol, heston, merton, kou or bates."),
    SPOT(Kind.NUMBER, "Today's price. Default: the history's price on the valuation date."),
    STRIKE(Kind.NUMBER, "Fixed strike."),
    VOL(Kind.NUMBER, "Volatility: a fraction, or price units under Bachelier."),
    EXPIRY(Kind.TIME, "Years from now, or a date."),
    RATE(Kind.NUMBER, "Continuously compounded. Default: 0."),
    DIVIDEND(Kind.NUMBER, "Continuous yield; for a future, the rate. Default: 0."),
    PAYMENT(Kind.TIME, "When it settles. Default: the expiry."),
    START(Kind.TIME, "When averaging begins. Default: now."),
    FIXINGS(Kind.TEXT, "A count of remaining fixings, continuous, daily, weekly or monthly."),
    FIXING_TIMES(Kind.TIMES, "Times or dates, separated by spaces, in place of fixings."),
    WEIGHTS(Kind.NUMBERS, "One for each fixing, known ones first. Default: equal."),
    PAST_COUNT(Kind.NUMBER, "Fixings already known."),
    PAST_AVERAGE(Kind.NUMBER, "Their average."),
    ELAPSED(Kind.NUMBER, "Years that a continuous average has already run."),
    FORWARDS(Kind.NUMBERS, "One for each remaining fixing, in place of flat carry."),
    VOLS(Kind.NUMBERS, "One implied vol for each remaining fixing, in place of vol."),
    VARIANCE(Kind.NUMBER, Scope.OF_MODEL, "Heston, Bates: today's variance, in place of vol; 0.04 is a vol of 20%."),
    LONG_VARIANCE(Kind.NUMBER, Scope.OF_MODEL, "Heston, Bates: the level that the variance is drawn to."),
    REVERSION(Kind.NUMBER, Scope.OF_MODEL, "Heston, Bates: how fast it is drawn there, for each year."),
    VOL_OF_VOL(Kind.NUMBER, Scope.OF_MODEL, "Heston, Bates: the size of the variance's own noise."),
    VOL_CORRELATION(Kind.NUMBER, Scope.OF_MODEL, "Heston, Bates: that noise's correlation with the price's."),
    JUMP_RATE(Kind.NUMBER, Scope.OF_MODEL, "Merton, Kou, Bates: the mean number of jumps in a year."),
    JUMP_MEAN(Kind.NUMBER, Scope.OF_MODEL, "Merton, Bates: the mean of a jump in the log price."),
    JUMP_VOL(Kind.NUMBER, Scope.OF_MODEL, "Merton, Bates: its standard deviation."),
    UP_CHANCE(Kind.NUMBER, Scope.OF_MODEL, "Kou: the probability that a jump is up."),
    UP_SIZE(Kind.NUMBER, Scope.OF_MODEL, "Kou: the mean of a jump up in the log price, below 1."),
    DOWN_SIZE(Kind.NUMBER, Scope.OF_MODEL, "Kou: the mean of a jump down, as a positive number."),
    STRIKE_TIMES(Kind.TIMES, Scope.ON_DEMAND, "For strike_style average: the times or dates that set the strike."),
    UNDERLYING(Kind.NAME, Scope.WITH_MARKET, "One or more names in --market, in place of spot, vol and dividend."),
    AMOUNTS(Kind.NUMBERS, Scope.WITH_MARKET, "Units of each underlying, of either sign. Default: 1 each."),
    DECAY(
            Kind.NUMBER,
            Scope.WITH_MARKET,
            "How fast futures' correlation falls with the years between expiries. Default: 0."),
    ROLL_DAYS(
            Kind.NUMBERS,
            Scope.WITH_MARKET,
            "Leave a futures contract this many business days early; one, or one for each underlying. Default: 0."),
    PERIODS(
            Kind.TEXT,
            Scope.ON_DEMAND,
            "monthly, quarterly or yearly: one trade for each calendar period from start to expiry."),
    PAYMENT_DAYS(Kind.NUMBER, Scope.ON_DEMAND, "Business days from a period's last day to its payment. Default: 0."),
    BARRIER(Kind.NUMBER, Scope.ON_DEMAND, "The level against which each fixing is tested."),
    BARRIER_TYPE(Kind.TEXT, Scope.ON_DEMAND, "up-and-out, up-and-in, down-and-out or down-and-in."),
    BARRIER_HIT(Kind.TEXT, Scope.ON_DEMAND, "Whether a past fixing touched the barrier, if no history says."),
    FX(Kind.NAME, Scope.ON_DEMAND, "An exchange rate in --market: the payment currency for one unit of the price's."),
    CONVERSION(Kind.TEXT, Scope.ON_DEMAND, "How fx converts the price: daily, average or quanto."),
    NEARBY(Kind.NUMBERS, Scope.ON_DEMAND, "Which contract a fixing reads, for each underlying. Default: 1, the front."),
    CHOOSE_AT(Kind.TIME, "When a chooser's holder picks call or put."),
    RESET_AT(Kind.TIME, "When a capped forward's cap is set."),
    MULTIPLIER(Kind.NUMBER, "The cap as a multiple of the reset price."),
    RESET_PRICE(Kind.NUMBER, "The reset price, once it is known."),
    VALUATION_DATE(Kind.TIME, "Today, which makes dates possible. Never read from the clock."),
    CALENDAR(
            Kind.NAME,
            "weekends (default), all-days, a name such as NYSE, a file of holidays, or several: GBLO+NYSE. A list has one for each underlying."),
    HISTORY(Kind.NAME, "A price file for the known fixings."),
    PRICE_COLUMN(Kind.NAME, "The price file's prices, by name or from 1. Default: Settle, Close, Price or the like."),
    METHOD(Kind.TEXT, "auto (default), mc, qmc, exact, levy, curran, lower-bound, upper-bound or root3."),
    CONTROL(Kind.TEXT, "For mc: none, geometric (default) or conditional."),
    ANTITHETIC(Kind.TEXT, "true (default) or false."),
    PATHS(Kind.NUMBER, "Paths to simulate; a mirrored pair is two."),
    TOLERANCE(Kind.NUMBER, "Standard error to reach, in place of paths. Default: about four digits."),
    SEED(Kind.NUMBER, "Any 64-bit integer. Default: 1.");

    enum Kind {
        /** The user's own words, which are kept as they are. */
        NAME,
        TEXT,
        NUMBER,
        NUMBERS,
        TIME,
        TIMES
    }

    /** Where a column is read. A stored book may use a later column's name for its own ends. */
    enum Scope {
        ALWAYS,
        WITH_MARKET,
        /** Only by a trade that needs it, and so never mistaken for a header or for a misspelling. */
        ON_DEMAND,
        /** The same, by a trade whose model has it. Only that trade questions a column that looks like it. */
        OF_MODEL;

        boolean isOptional() {
            return this == ON_DEMAND || this == OF_MODEL;
        }
    }

    final Kind kind;
    final Scope scope;
    private final String description;
    private final String label = name().toLowerCase(Locale.ROOT);

    Column(Kind kind, String description) {
        this(kind, Scope.ALWAYS, description);
    }

    Column(Kind kind, Scope scope, String description) {
        this.kind = kind;
        this.scope = scope;
        this.description = description;
    }

    /** The columns that a book has, with a market file or without. */
    public static Set<Column> ofBook(boolean withMarket) {
        Set<Column> columns = EnumSet.allOf(Column.class);
        columns.removeIf(column -> (column.scope == Scope.WITH_MARKET || column == NEARBY) && !withMarket);
        return columns;
    }

    /** The columns that are given as flags. {@code flags} gives the text of each by its name, or empty. */
    public static Map<Column, String> given(UnaryOperator<String> flags) {
        Map<Column, String> given = new EnumMap<>(Column.class);
        for (Column column : values()) {
            String text = flags.apply(column.flag().substring(2));
            if (!text.isEmpty()) {
                given.put(column, text);
            }
        }
        return given;
    }

    /** A cell of this column as it is read. */
    String typed(String cell) {
        return kind == Kind.NAME ? Numbers.asName(cell) : Text.narrow(cell);
    }

    boolean holdsWords() {
        return kind == Kind.NAME || kind == Kind.TEXT;
    }

    public String description() {
        return description;
    }

    public String flag() {
        return "--" + label.replace('_', '-');
    }

    /** The name in a header. */
    @Override
    public String toString() {
        return label;
    }
}
