package dev.meanpath.book.trade;

import dev.meanpath.book.csv.Notation;
import dev.meanpath.market.Jumps;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.market.StochasticVol;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;

/** The columns that hold each model's parameters, read into a market and written from one. */
public final class ModelColumns {
    private static final List<Column> VARIANCE =
            List.of(Column.VARIANCE, Column.LONG_VARIANCE, Column.REVERSION, Column.VOL_OF_VOL, Column.VOL_CORRELATION);
    private static final List<Column> NORMAL_JUMPS = List.of(Column.JUMP_RATE, Column.JUMP_MEAN, Column.JUMP_VOL);
    private static final List<Column> EXPONENTIAL_JUMPS =
            List.of(Column.JUMP_RATE, Column.UP_CHANCE, Column.UP_SIZE, Column.DOWN_SIZE);

    private ModelColumns() {}

    /** A market's parameters, in the order of their columns. */
    public static Map<Column, Double> of(Market market) {
        Map<Column, Double> values = new EnumMap<>(Column.class);
        market.stochasticVol()
                .ifPresentOrElse(
                        v -> put(
                                values,
                                VARIANCE,
                                v.variance(),
                                v.longVariance(),
                                v.reversion(),
                                v.volOfVol(),
                                v.volCorrelation()),
                        () -> values.put(Column.VOL, market.vol()));
        Jumps jumps = market.jumps().orElse(null);
        if (jumps instanceof Jumps.Merton merton) {
            put(values, NORMAL_JUMPS, merton.rate(), merton.mean(), merton.vol());
        } else if (jumps instanceof Jumps.Kou kou) {
            put(values, EXPONENTIAL_JUMPS, kou.rate(), kou.upChance(), kou.upSize(), kou.downSize());
        }
        return values;
    }

    /** The model that a cell or a flag names. */
    public static Model named(String text) {
        return Row.ofFlags(Map.of(Column.MODEL, text), Notation.UNKNOWN).choice(Column.MODEL, Model.class);
    }

    /** Whether a model has a variance of its own, in place of a vol. */
    public static boolean hasVariance(Model model) {
        return model == Model.HESTON || model == Model.BATES;
    }

    static boolean hasSmile(Model model) {
        return model != Model.BLACK_SCHOLES && model != Model.BACHELIER && model != Model.LOCAL_VOL;
    }

    /** Call it before any number of the row is read, as these cells then count in how its numbers are taken. */
    static void demand(Row row, Model model) {
        if (hasVariance(model)) {
            VARIANCE.forEach(row::demandOfModel);
        }
        if (hasSmile(model) && model != Model.HESTON) {
            (model == Model.KOU ? EXPONENTIAL_JUMPS : NORMAL_JUMPS).forEach(row::demandOfModel);
        }
    }

    /** For a model with a smile. None of its parameters has a default. */
    static Market read(Row row, Model model, double spot, DoubleSupplier flatVol) {
        return switch (model) {
            case HESTON -> Market.heston(spot, variance(row));
            case BATES -> Market.bates(spot, variance(row), normalJumps(row));
            case MERTON -> Market.merton(spot, flatVol.getAsDouble(), normalJumps(row));
            default -> {
                double vol = flatVol.getAsDouble();
                double[] jumps = numbers(row, EXPONENTIAL_JUMPS);
                yield Market.kou(spot, vol, new Jumps.Kou(jumps[0], jumps[1], jumps[2], jumps[3]));
            }
        };
    }

    private static StochasticVol variance(Row row) {
        double[] values = numbers(row, VARIANCE);
        return new StochasticVol(values[0], values[1], values[2], values[3], values[4]);
    }

    private static Jumps.Merton normalJumps(Row row) {
        double[] values = numbers(row, NORMAL_JUMPS);
        return new Jumps.Merton(values[0], values[1], values[2]);
    }

    private static double[] numbers(Row row, List<Column> columns) {
        return columns.stream().mapToDouble(column -> row.number(column, true)).toArray();
    }

    private static void put(Map<Column, Double> into, List<Column> columns, double... values) {
        for (int i = 0; i < values.length; i++) {
            into.put(columns.get(i), values[i]);
        }
    }
}
