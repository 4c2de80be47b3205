package dev.meanpath.generator.passes;

import static dev.meanpath.generator.Type.FLOAT;

import dev.meanpath.generator.Code;
import dev.meanpath.generator.Description;
import dev.meanpath.generator.Row;
import dev.meanpath.generator.Value;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Steps under stochastic vol and jumps. These paths go forwards, a step at a time, and keep the log of the price over its
 * forward. Core's {@code SmileSteps} says what each number of a step is.
 */
public final class SmilePasses {
    private static final String TRACKING = """

            It also follows the part of the driver that the step's own normal gives, which the move in the log enters by its
            reach: that part, its variance, and the levers, which are its covariance with the log.""";

    private static final String VARIANCE = "Takes wide rows of variances and logs through one step of Heston's model.";
    private static final String DIFFUSE = "Takes a wide row of logs through one step whose variance is known.";

    public static final List<Description> ALL = List.of(
            Description.in(FLOAT, "Arrival", """
                    Replaces each uniform by an exponential wait of mean 2, and each turn by what is added to a variance that outlasts
                    it: the shock's square and a chi-square, less the wait. {@code others} get the chi-square for one that does not.""", SmilePasses::arrival),
            Description.inBoth("Variance", VARIANCE, code -> variance(code, new Step(code, Extras.NONE))),
            Description.inBoth(
                    "JumpVariance", VARIANCE + " It adds jumps.", code -> variance(code, new Step(code, Extras.JUMPS))),
            Description.inBoth(
                    "TrackedVariance", VARIANCE + TRACKING, code -> variance(code, new Step(code, Extras.TRACKS))),
            Description.inBoth("Diffuse", DIFFUSE, code -> diffuse(code, new Step(code, Extras.JUMPS))),
            Description.inBoth(
                    "TrackedDiffuse", DIFFUSE + TRACKING, code -> diffuse(code, new Step(code, Extras.TRACKS))),
            Description.inBoth("Observe", """
                    For each of {@code rows} wide rows of logs, adds their exponentials times a weight to the sums, and the logs times
                    a loading to the drivers.""", SmilePasses::observe),
            Description.inBoth("Slide", """
                    For each of {@code rows} wide rows of logs and levers, adds {@code weight exp(log + shift lever)} to the sums, and
                    that times the lever to the slopes.""", SmilePasses::slide));

    /** What a step does beside diffusing. One that tracks takes jumps too. */
    private enum Extras {
        NONE,
        JUMPS,
        TRACKS
    }

    /** The operands that every kind of step has, and the end of its work. */
    private static final class Step {
        final Row normals;
        private final List<Row> jumps;
        private final Code code;
        private final Row from;
        private final Row to;
        private final String table;
        private final List<Row> tracks;
        private final List<Value> reach;

        Step(Code code, Extras extras) {
            boolean tracked = extras == Extras.TRACKS;
            this.code = code;
            to = code.row("to");
            from = code.row("from");
            normals = code.row("normals");
            jumps = extras == Extras.NONE ? List.of() : List.of(code.row("jumps"));
            table = code.table("steps");
            code.whole("at");
            tracks = tracked ? List.of(code.row("levers"), code.row("earlierLevers"), code.row("parts")) : List.of();
            reach = tracked ? List.of(code.number("reach")) : List.of();
        }

        Value entry(String name, String place) {
            return code.let(name, code.entry(table, "at + SmileStep." + place));
        }

        Value withJumps(String name, Value base, String row) {
            return jumps.isEmpty()
                    ? base
                    : code.let(name, jumps.get(0).plus(row).load().add(base));
        }

        void move(String half, Value drift, Value spread, Value deviation, Value normal) {
            // The noise joins the drift first. Added alone to a float, a constant drift would always round the same
            // way.
            to.plus(half).store(deviation.fma(normal, drift).add(from.plus(half).load()));
            for (Value by : reach) {
                Value lever = code.let("lever", spread.mul(by));
                Row parts = tracks.get(2).plus(half);
                tracks.get(0)
                        .plus(half)
                        .store(lever.add(tracks.get(1).plus(half).load()));
                parts.store(deviation.mul(by).fma(normal, parts.load()));
                parts.plus("WIDE").store(lever.fma(by, parts.plus("WIDE").load()));
            }
        }
    }

    private SmilePasses() {}

    private static void arrival(Code code) {
        Row uniforms = code.row("uniforms");
        Row turns = code.row("turns");
        Row others = code.row("others");
        Row shocks = code.row("shocks");
        String rules = code.table("rules");
        List<Value> entries = IntStream.range(0, 10)
                .mapToObj(k -> code.let("rule" + k, code.entry(rules, "" + k)))
                .toList();
        // Twice ln 2.
        Value scale = code.literal("scale", 1.3862944);
        code.eachCell(() -> {
            Value wait = code.let(
                    "wait", FunctionPasses.minusLog2(code, uniforms.load()).mul(scale));
            Value turn = code.let("turn", turns.load());
            uniforms.store(wait);
            Value shock = code.let("shock", shocks.load());
            turns.store(shock.fma(
                    shock,
                    code.let("outlasting", choose(turn, entries.subList(0, 5))).sub(wait)));
            others.store(choose(turn, entries.subList(5, 10)));
        });
    }

    /** A rule is three values, with the turn that parts each from the next between them. */
    private static Value choose(Value turn, List<Value> rule) {
        return rule.get(4).whereBelow(turn, rule.get(3), rule.get(2)).whereBelow(turn, rule.get(1), rule.get(0));
    }

    private static void variance(Code code, Step step) {
        Row variances = code.row("variances");
        Row draws = code.row("draws", FLOAT);
        String apart = code.whole("apart");
        Value kept = step.entry("kept", code.isSingle() ? "PULL" : "KEPT");
        Value refill = step.entry("refill", "REFILL");
        Value perWait = step.entry("perWait", "PER_WAIT");
        Value perSquare = step.entry("perSquare", "PER_SQUARE");
        Value perLoss = step.entry("perLoss", "PER_LOSS");
        Value jolt = step.entry("jolt", "VARIANCE_PER_SURPRISE");
        Value spreadBase = step.entry("spreadBase", "SPREAD");
        Value spreadRate = step.entry("spreadRate", "SPREAD_PER_VARIANCE");
        Value driftBase = step.entry("driftBase", "DRIFT");
        Value driftRate = step.entry("driftRate", "DRIFT_PER_VARIANCE");
        Value lean = step.entry("lean", "DRIFT_PER_SURPRISE");
        Value zero = code.literal("zero", 0);
        code.eachCell(() -> {
            Value wait = code.let("wait", draws.load());
            Value ifLasts = code.let("ifLasts", draws.plus(apart).load().mul(perSquare));
            Value ifSpent = code.let("ifSpent", draws.plus(2, apart).load().mul(perSquare));
            Value shock = code.let("shock", draws.plus(3, apart).load());
            Value normal = code.let("normal", step.normals.load());
            Value anyDrift = step.withJumps("anyDrift", driftBase, "0");
            Value anySpread = step.withJumps("anySpread", spreadBase, "ROW");
            for (String half : List.of("0", "ROW")) {
                boolean mirrored = half.equals("ROW");
                code.block("", () -> {
                    Value before = code.let("before", variances.plus(half).load());
                    Value left = code.let("left", wait.fma(perWait, before));
                    Value lasting = code.let("lasting", left.sqrt().fma(mirrored ? zero.sub(shock) : shock, ifLasts));
                    Value surprise =
                            code.let("surprise", before.fma(perLoss, ifSpent).whereBelow(zero, left, lasting));
                    // A float is too coarse for the share that is kept, so there the change is formed first.
                    Value next = surprise.fma(jolt, before.fma(kept, refill));
                    Value after = code.let("after", (code.isSingle() ? next.add(before) : next).abs());
                    variances.plus(half).store(after);
                    Value spread = code.let("spread", before.add(after).fma(spreadRate, anySpread));
                    Value drift = surprise.fma(lean, before.fma(driftRate, anyDrift));
                    Value deviation = code.let("deviation", spread.sqrt());
                    step.move(
                            half, drift, spread, deviation, mirrored ? code.let("opposite", zero.sub(normal)) : normal);
                });
            }
        });
    }

    private static void diffuse(Code code, Step step) {
        Value spreadBase = step.entry("spreadBase", "SPREAD");
        Value driftBase = step.entry("driftBase", "DRIFT");
        Value zero = code.literal("zero", 0);
        code.eachCell(() -> {
            Value drift = step.withJumps("drift", driftBase, "0");
            Value spread = step.withJumps("spread", spreadBase, "ROW");
            Value deviation = code.let("deviation", spread.sqrt());
            Value normal = code.let("normal", step.normals.load());
            code.block("", () -> step.move("0", drift, spread, deviation, normal));
            Value mirrored = code.let("mirrored", zero.sub(normal));
            code.block("", () -> step.move("ROW", drift, spread, deviation, mirrored));
        });
    }

    private static void observe(Code code) {
        Row sums = code.row("sums");
        Row drivers = code.row("drivers");
        Row logs = code.row("logs").plus("row * WIDE");
        String table = code.table("table");
        String weights = code.whole("weights");
        String loadings = code.whole("loadings");
        String rows = code.whole("rows");
        code.unroll(2);
        code.eachCell(() -> {
            Value sum = code.variable("sum", sums.load());
            Value driver = code.variable("driver", drivers.load());
            code.block("for (int row = 0; row < " + rows + "; row++)", () -> {
                Value log = code.let("log", logs.load());
                Value level = exp(code, log);
                code.set(sum, level.fma(code.let("weight", code.entry(table, weights + " + row")), sum));
                code.set(driver, log.fma(code.let("loading", code.entry(table, loadings + " + row")), driver));
            });
            sums.store(sum);
            drivers.store(driver);
        });
    }

    private static void slide(Code code) {
        Row sums = code.row("sums");
        Row slopes = code.row("slopes");
        Row shifts = code.row("shifts");
        Row logs = code.row("logs").plus("row * WIDE");
        Row levers = code.row("levers").plus("row * WIDE");
        String table = code.table("table");
        String weights = code.whole("weights");
        String rows = code.whole("rows");
        code.unroll(2);
        code.eachCell(() -> {
            Value sum = code.variable("sum", sums.load());
            Value slope = code.variable("slope", slopes.load());
            Value shift = code.let("shift", shifts.load());
            code.block("for (int row = 0; row < " + rows + "; row++)", () -> {
                Value lever = code.let("lever", levers.load());
                Value level = exp(code, code.let("log", shift.fma(lever, logs.load())));
                Value term = code.let("term", level.mul(code.let("weight", code.entry(table, weights + " + row"))));
                code.set(sum, sum.add(term));
                code.set(slope, term.fma(lever, slope));
            });
            sums.store(sum);
            slopes.store(slope);
        });
    }

    /** A price with a mean of 1 cannot overflow, so only a floor is needed. */
    private static Value exp(Code code, Value log) {
        Value rounder = code.constant(code.inPrecision("FloatBits.ROUNDER"));

        Value rounded = code.let("rounded", log.fma(code.constant("FloatBits.LOG2_E"), rounder));
        Value power = code.let(
                "power",
                rounded.reinterpret()
                        .atLeast(code.bitsConstant("FloatBits.LEAST_ROUNDED"))
                        .shiftLeft(code.inPrecision("FloatBits.MANTISSA_BITS"))
                        .reinterpret());
        Value rest = code.let("rest", rounded.sub(rounder).fma(code.constant("FloatBits.MINUS_LN_2"), log));
        List<Value> terms =
                Coefficients.afterOne(code, code.isSingle() ? "SINGLE_EXP" : "EXP", code.isSingle() ? 6 : 8);
        return code.let("level", code.polynomial("near", rest, terms).mul(power));
    }
}
