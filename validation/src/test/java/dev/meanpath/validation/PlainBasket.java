package dev.meanpath.validation;

import dev.meanpath.contract.AsianOption;
import dev.meanpath.contract.Basket;
import dev.meanpath.contract.OptionType;
import dev.meanpath.internal.claim.Mean;
import dev.meanpath.market.Market;
import dev.meanpath.market.Model;
import dev.meanpath.market.Underlying;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RectangularCholeskyDecomposition;

/**
 * A judge that shares no code with the kernel: it draws every price that a trade reads from their whole covariance matrix, and
 * pays as the contract's words say.
 */
final class PlainBasket {
    record Estimate(double price, double error) {}

    private record Node(double time, Underlying underlying, int contract, double amount) {}

    private final AsianOption option;
    private final Market market;
    private final List<Node> nodes = new ArrayList<>();
    private final double[] prices;

    private PlainBasket(AsianOption option, Market market) {
        this.option = option;
        this.market = market;
        var times = new TreeSet<Double>();
        for (int i = 0; i < option.fixings().count(); i++) {
            times.add(option.fixingTime(i));
        }
        for (int i = 0; i < strikeFixings(); i++) {
            times.add(option.strikeFixingTime(i));
        }
        times.add(option.expiry());
        Basket basket = option.basket().orElseThrow();
        for (double time : times) {
            for (int i = 0; i < basket.size(); i++) {
                Underlying underlying = market.underlying(basket.underlying(i)).orElseThrow();
                int contract = 0;
                while (underlying.roll(contract) < time) {
                    contract++;
                }
                nodes.add(new Node(time, underlying, contract, basket.amount(i)));
            }
        }
        prices = new double[nodes.size()];
    }

    static Estimate price(AsianOption option, Market market, int paths, long seed) {
        return new PlainBasket(option, market).simulate(paths, new Random(seed));
    }

    private Estimate simulate(int paths, Random random) {
        RealMatrix covariances = MatrixUtils.createRealMatrix(nodes.size(), nodes.size());
        for (int j = 0; j < nodes.size(); j++) {
            for (int k = 0; k < nodes.size(); k++) {
                covariances.setEntry(j, k, covariance(nodes.get(j), nodes.get(k)));
            }
        }
        RealMatrix root =
                new RectangularCholeskyDecomposition(covariances, 1e-12 * covariances.getNorm1()).getRootMatrix();
        double sum = 0;
        double squares = 0;
        for (int path = 0; path < paths; path++) {
            double[] normals = new double[root.getColumnDimension()];
            Arrays.setAll(normals, i -> random.nextGaussian());
            double[] noise = root.operate(normals);
            double pair = (payoff(noise, 1, covariances) + payoff(noise, -1, covariances)) / 2;
            sum += pair;
            squares += pair * pair;
        }
        double discount = Math.exp(-market.rate() * option.payment());
        return new Estimate(
                discount * sum / paths, discount * Math.sqrt(Math.max(squares - sum * sum / paths, 0)) / paths);
    }

    private double payoff(double[] noise, double sign, RealMatrix covariances) {
        for (int j = 0; j < prices.length; j++) {
            Node node = nodes.get(j);
            double forward = node.underlying.price(node.contract) * Math.exp(carry(node) * node.time);
            prices[j] = market.model() == Model.BACHELIER
                    ? forward + sign * noise[j]
                    : forward * Math.exp(sign * noise[j] - covariances.getEntry(j, j) / 2);
        }
        double terms = option.pastWeight() == 0
                ? 0
                : option.pastWeight() * term(option.fixings().pastAverage());
        for (int i = 0; i < option.fixings().count(); i++) {
            terms += option.fixingWeight(i) * term(valueAt(option.fixingTime(i)));
        }
        double strikeTerms = 0;
        for (int i = 0; i < strikeFixings(); i++) {
            strikeTerms += option.strikeFixingWeight(i) * term(valueAt(option.strikeFixingTime(i)));
        }
        double excess = option.strike().isEmpty()
                ? valueAt(option.expiry()) - mean(terms)
                : mean(terms) - option.strike().getAsDouble() - (strikeFixings() == 0 ? 0 : mean(strikeTerms));
        return Math.max(option.type() == OptionType.CALL ? excess : -excess, 0);
    }

    private double valueAt(double time) {
        double value = 0;
        for (int j = 0; j < prices.length; j++) {
            value += nodes.get(j).time == time ? nodes.get(j).amount * prices[j] : 0;
        }
        return value;
    }

    private double covariance(Node first, Node second) {
        double correlation = market.correlation(first.underlying.name(), second.underlying.name())
                .orElseThrow();
        if (first.underlying.isFutures() && second.underlying.isFutures()) {
            double gap = first.underlying.expiry(first.contract) - second.underlying.expiry(second.contract);
            correlation *= Math.exp(-market.decay() * Math.abs(gap));
        }
        double shared = Math.min(first.time, second.time);
        double carries = carry(first) + carry(second);
        if (market.model() == Model.BACHELIER && carries != 0) {
            shared = Math.exp(carry(first) * first.time + carry(second) * second.time)
                    * -Math.expm1(-carries * shared)
                    / carries;
        }
        return correlation * first.underlying.vol(first.contract) * second.underlying.vol(second.contract) * shared;
    }

    private double carry(Node node) {
        return node.underlying.isFutures() ? 0 : market.rate() - node.underlying.dividend();
    }

    private double term(double price) {
        return Mean.of(option) == Mean.ARITHMETIC
                ? price
                : Mean.of(option) == Mean.HARMONIC ? 1 / price : Math.log(price);
    }

    private double mean(double terms) {
        return Mean.of(option) == Mean.GEOMETRIC ? Math.exp(terms) : term(terms);
    }

    private int strikeFixings() {
        return option.strikeFixings().map(setting -> setting.count()).orElse(0);
    }
}
