package dev.meanpath.book.trade;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.Instrument;
import dev.meanpath.market.Curve;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.market.Surface;
import dev.meanpath.market.Underlying;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** One trade's market under any scenario. Its instruments are numbered from 0, by underlying and then by expiry. */
public final class ShiftedMarkets {
    /** A scenario's row finds an instrument by these. */
    private record Held(Instrument instrument, int nearby, double listedExpiry, double price) {}

    private final Market market;

    /** The exchange rate, which moves only where a row names it; or empty. */
    private final String fx;

    private final List<Held> held = new ArrayList<>();

    public ShiftedMarkets(Trade trade) {
        market = trade.market();
        fx = market.underlyings().size() > 1 ? Contracts.fx(trade.contract()) : "";
        if (Trade.isPaymentKnown(trade.contract())) {
            // It has no use for a price or a vol, and may have been given none.
            return;
        }
        double today = (double) trade.valuationDate().map(LocalDate::toEpochDay).orElse(0L);
        for (Underlying underlying : market.underlyings()) {
            Listing listing = trade.listings().get(underlying.name());
            for (int i = 0; i < underlying.size(); i++) {
                Instrument instrument = trade.instrument(underlying.name(), underlying.expiry(i));
                double expiry = instrument
                        .expiry()
                        .map(day -> (double) day.toEpochDay())
                        .orElse(underlying.expiry(i));
                int nearby = listing == null || !underlying.isFutures() ? 1 : listing.nearby(expiry, today);
                held.add(new Held(instrument, nearby, expiry, underlying.price(i)));
            }
        }
        if (held.isEmpty()) {
            held.add(new Held(Instrument.spot(""), 1, Double.POSITIVE_INFINITY, market.spot()));
        }
    }

    public List<Instrument> instruments() {
        return held.stream().map(Held::instrument).toList();
    }

    /** Empty if the scenario leaves the market as it is. */
    public Optional<Market> under(Scenario scenario) {
        double rate = rateShift(scenario);
        List<Shift> shifts = new ArrayList<>(held.size());
        boolean moves = false;
        for (int i = 0; i < held.size(); i++) {
            shifts.add(shiftOf(i, scenario));
            moves |= shifts.get(i).movesInstrument();
        }
        Market moved = moves ? moved(shifts) : market;
        return rate != 0
                ? Optional.of(moved.withRate(market.rate() + rate))
                : moves ? Optional.of(moved) : Optional.empty();
    }

    /** The sum of the rows that reach an instrument. */
    public Shift shiftOf(int instrument, Scenario scenario) {
        Held one = held.get(instrument);
        String name = one.instrument.underlying();
        Shift sum = Shift.NONE;
        for (ScenarioRow row : scenario.rows()) {
            if (row.reaches(name, one.nearby, one.listedExpiry)
                    && !(isFx(name) && row.underlying().isEmpty())) {
                sum = sum.plus(row.shift());
            }
        }
        if (sum.volIsPercentage() && market.model() == Model.BACHELIER && !isFx(name)) {
            throw InvalidInputException.of(
                    "vol", "shifted by a percentage", "a Bachelier vol is in price units; give a plain number");
        }
        return sum;
    }

    public double priceMove(int instrument, Shift shift) {
        return Math.abs(held.get(instrument).price) * shift.spot() + shift.spotAdd();
    }

    /** Sets each instrument's move in price. False if the scenario moves anything else too. */
    public boolean movesOnlyPrices(Scenario scenario, double[] moves) {
        for (int i = 0; i < moves.length; i++) {
            Shift shift = shiftOf(i, scenario);
            moves[i] = priceMove(i, shift);
            if (shift.vol() != 0 || shift.dividend() != 0) {
                return false;
            }
        }
        return rateShift(scenario) == 0;
    }

    public Market withPricesMoved(double[] moves) {
        return moved(Arrays.stream(moves)
                .mapToObj(move -> new Shift(0, move, 0, 0, 0, false))
                .toList());
    }

    /** Summed over the instruments. */
    public double volShift(Scenario scenario) {
        double sum = 0;
        for (int i = 0; i < held.size(); i++) {
            sum += shiftOf(i, scenario).vol();
        }
        return sum;
    }

    private static double rateShift(Scenario scenario) {
        double rate = 0;
        for (ScenarioRow row : scenario.rows()) {
            rate += row.shift().rate();
        }
        return rate;
    }

    private boolean isFx(String name) {
        return !fx.isEmpty() && fx.equals(name);
    }

    private Market moved(List<Shift> shifts) {
        if (market.underlyings().isEmpty()) {
            return movedAlone(shifts.get(0));
        }
        List<Underlying> underlyings = new ArrayList<>();
        double smileShift = 0;
        int first = 0;
        for (Underlying given : market.underlyings()) {
            List<Shift> own = shifts.subList(first, first + given.size());
            first += given.size();
            // A smile has one vol, in place of its contracts' own, which takes the mean of their shifts.
            boolean smile = ModelColumns.hasSmile(market.model()) && !isFx(given.name());
            smileShift += smile ? own.stream().mapToDouble(Shift::vol).average().orElse(0) : 0;
            underlyings.add(moved(given, own, smile));
        }
        Market moved = market.withUnderlyings(underlyings);
        return smileShift != 0 ? moved.withVol(market.vol() + smileShift) : moved;
    }

    private static Underlying moved(Underlying given, List<Shift> shifts, boolean keepsVols) {
        double[] prices = new double[given.size()];
        double[] vols = new double[given.size()];
        List<Surface> surfaces = new ArrayList<>();
        for (int i = 0; i < prices.length; i++) {
            double volShift = keepsVols ? 0 : shifts.get(i).vol();
            prices[i] = shifts.get(i).moved(given.price(i));
            vols[i] = given.vol(i) + volShift;
            if (!given.surfaces().isEmpty()) {
                surfaces.add(given.surfaces().get(i).plusVol(volShift));
            }
        }
        Underlying shifted = given.isFutures()
                ? given.withQuotes(prices, vols)
                : Underlying.spot(
                        given.name(),
                        prices[0],
                        vols[0],
                        given.dividend() + shifts.get(0).dividend());
        return surfaces.isEmpty() ? shifted : shifted.withSurfaces(surfaces);
    }

    private Market movedAlone(Shift shift) {
        Market shifted = market.withSpot(shift.moved(market.spot())).withDividend(market.dividend() + shift.dividend());
        if (shift.vol() == 0) {
            return shifted;
        }
        if (market.surface().isPresent()) {
            return shifted.withSurface(market.surface().get().plusVol(shift.vol()));
        }
        if (market.volCurve().isEmpty()) {
            return shifted.withVol(market.vol() + shift.vol());
        }
        Curve vols = market.volCurve().get();
        return shifted.withVolCurve(Curve.of(
                IntStream.range(0, vols.size()).mapToDouble(vols::time).toArray(),
                IntStream.range(0, vols.size())
                        .mapToDouble(i -> vols.value(i) + shift.vol())
                        .toArray()));
    }
}
