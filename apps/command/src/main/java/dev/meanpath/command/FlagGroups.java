package dev.meanpath.command;

import dev.meanpath.book.trade.Column;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;

/** The headings under which the help lists a trade's many flags. */
final class FlagGroups {
    private static final Map<String, List<Flag>> GROUPS = new LinkedHashMap<>();

    static {
        add(
                "The option",
                List.of(),
                Column.TYPE,
                Column.STRIKE,
                Column.EXPIRY,
                Column.FIXINGS,
                Column.AVERAGE,
                Column.STRIKE_STYLE,
                Column.PAYMENT,
                Column.QUANTITY,
                Column.ID);
        add(
                "The market",
                List.of(Flag.SURFACE, Flag.RATES),
                Column.MODEL,
                Column.SPOT,
                Column.VOL,
                Column.RATE,
                Column.DIVIDEND,
                Column.FORWARDS,
                Column.VOLS);
        add(
                "Stochastic vol and jumps",
                List.of(),
                Column.VARIANCE,
                Column.LONG_VARIANCE,
                Column.REVERSION,
                Column.VOL_OF_VOL,
                Column.VOL_CORRELATION,
                Column.JUMP_RATE,
                Column.JUMP_MEAN,
                Column.JUMP_VOL,
                Column.UP_CHANCE,
                Column.UP_SIZE,
                Column.DOWN_SIZE);
        add(
                "Schedules, dates and known fixings",
                List.of(),
                Column.START,
                Column.FIXING_TIMES,
                Column.WEIGHTS,
                Column.STRIKE_TIMES,
                Column.PAST_COUNT,
                Column.PAST_AVERAGE,
                Column.ELAPSED,
                Column.VALUATION_DATE,
                Column.CALENDAR,
                Column.HISTORY);
        add(
                "Several underlyings",
                List.of(Flag.MARKET, Flag.EXPIRY_RULE, Flag.CORRELATIONS),
                Column.UNDERLYING,
                Column.AMOUNTS,
                Column.DECAY,
                Column.ROLL_DAYS,
                Column.NEARBY);
        add(
                "Periods, barriers and currencies",
                List.of(),
                Column.PERIODS,
                Column.PAYMENT_DAYS,
                Column.BARRIER,
                Column.BARRIER_TYPE,
                Column.BARRIER_HIT,
                Column.FX,
                Column.CONVERSION);
        add(
                "Other products",
                List.of(),
                Column.PRODUCT,
                Column.CHOOSE_AT,
                Column.RESET_AT,
                Column.MULTIPLIER,
                Column.RESET_PRICE);
        add(
                "How to price",
                List.of(Flag.MIRRORS, Flag.PRECISION, Flag.THREADS, Flag.KERNEL),
                Column.METHOD,
                Column.PATHS,
                Column.TOLERANCE,
                Column.CONTROL,
                Column.ANTITHETIC,
                Column.SEED);
        add(
                "Reading files",
                List.of(Flag.DATE_COLUMN, Flag.SHEET, Flag.ENCODING, Flag.DECIMAL, Flag.DATE_ORDER),
                Column.PRICE_COLUMN);
    }

    private FlagGroups() {}

    /** Adds the command's own flags first. This is only for the help, as the parser treats a group's flags differently. */
    static void addTo(CommandSpec spec, List<Flag> flags) {
        boolean grouped = flags.contains(Flag.of(Column.TYPE));
        flags.stream()
                .filter(flag -> !grouped || GROUPS.values().stream().noneMatch(group -> group.contains(flag)))
                .forEach(flag -> spec.addOption(flag.spec()));
        int order = 0;
        for (Map.Entry<String, List<Flag>> group :
                grouped ? GROUPS.entrySet() : Set.<Map.Entry<String, List<Flag>>>of()) {
            ArgGroupSpec.Builder section =
                    ArgGroupSpec.builder().validate(false).order(order++).heading("%n" + group.getKey() + ":%n");
            group.getValue().stream().filter(flags::contains).forEach(flag -> section.addArg(flag.spec()));
            spec.addArgGroup(section.build());
        }
    }

    private static void add(String heading, List<Flag> others, Column... columns) {
        GROUPS.put(
                heading,
                Stream.concat(Arrays.stream(columns).map(Flag::of), others.stream())
                        .toList());
    }
}
