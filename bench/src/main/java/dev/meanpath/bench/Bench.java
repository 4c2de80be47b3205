package dev.meanpath.bench;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.csv.LocalStorage;
import dev.meanpath.chart.Markdown;
import dev.meanpath.command.Arguments;
import dev.meanpath.command.Command;
import dev.meanpath.command.Flag;
import dev.meanpath.command.Program;
import dev.meanpath.command.Terminal;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** {@code scripts/bench}: runs the benchmarks and writes their report, or compares two runs. */
public final class Bench implements Command {
    private static final Flag QUICK =
            new Flag("--quick", "", "One JDK, fewer iterations, and no peers: a few minutes, not about an hour.");
    private static final Flag SMILE = new Flag(
            "--smile", "", "Time only stochastic vol, jumps, local vol, payoffs of your own and contract terms.");
    private static final Flag RISK = new Flag("--risk", "", "Time only scenarios and value at risk.");
    private static final Flag RELEASE = new Flag(
            "--release", "", "Also time the last release, built from git history, in turn with this checkout.");
    private static final Flag OUT = new Flag(
            "--out",
            "FOLDER",
            "Where to write. Default: docs/benchmark, or its folder smile for --smile; for --quick, --risk or --release, bench/target/ and that word.");
    private static final Flag JDKS =
            new Flag("--jdks", "HOMES", "JDK folders, separated as in a PATH. Default: all that are found.");
    private static final Flag COMPARE = new Flag(
            "--compare", "JSON", "Run nothing; list what is worse in this run than in the one given by --against.");
    private static final Flag AGAINST =
            new Flag("--against", "JSON", "An earlier run's jmh.json. The exit status is 1 if anything has regressed.");

    private Bench() {}

    public static void main(String[] words) {
        Program.launch(terminal -> Program.run("scripts/bench", new Bench(), words, terminal));
    }

    @Override
    public String name() {
        return "bench";
    }

    @Override
    public String summary() {
        return "Run the benchmarks side by side and write the report. Run nothing else meanwhile. After --jmh, the arguments go to JMH itself.";
    }

    @Override
    public List<String> examples() {
        return List.of(
                "--quick --against docs/benchmark/jmh.json",
                "--quick --release",
                "--compare new/jmh.json --against old/jmh.json",
                "--jmh PassBenchmark -p pass=walk -p side=vector -prof gc");
    }

    @Override
    public List<Flag> flags() {
        return List.of(QUICK, SMILE, RISK, RELEASE, OUT, JDKS, COMPARE, AGAINST);
    }

    @Override
    public int run(Arguments arguments, Terminal terminal) throws IOException, InterruptedException {
        // Read first, as the new run may overwrite it.
        Results before = arguments.has(AGAINST) || arguments.has(COMPARE)
                ? new Results(Path.of(arguments.required(AGAINST)))
                : null;
        Path root = Path.of(System.getProperty("meanpath.root", "."));
        Path folder = arguments.has(OUT) ? Path.of(arguments.text(OUT)) : root.resolve(usualFolder(arguments));
        if (arguments.isOn(RELEASE) && !Release.isBuilt()) {
            throw InvalidInputException.of(
                    "release", "asked for", "its commit is not in this clone; fetch the whole git history");
        }
        if (arguments.isOn(RISK)) {
            var page = new Markdown().add("# Benchmark report").add(machine());
            RiskRuns.write(page, root, arguments.isOn(QUICK) ? 1 : 3);
            page.writeTo(folder, LocalStorage.FILES::write);
            terminal.notice("wrote " + folder.resolve("README.md"));
            return SUCCESS;
        }
        Path json = arguments.has(COMPARE) ? Path.of(arguments.text(COMPARE)) : folder.resolve("jmh.json");
        boolean passed = arguments.has(COMPARE) || measure(arguments, terminal, root, folder);
        if (before != null) {
            List<String> regressions = Regressions.between(before, new Results(json));
            regressions.forEach(line -> terminal.notice("regression: " + line));
            terminal.notice(regressions.size() + " regressions");
            passed &= regressions.isEmpty();
        }
        return passed ? SUCCESS : SOME_FAILED;
    }

    private static boolean measure(Arguments arguments, Terminal terminal, Path root, Path folder)
            throws IOException, InterruptedException {
        boolean quick = arguments.isOn(QUICK);
        String homes = arguments.has(JDKS)
                ? arguments.text(JDKS)
                : System.getProperty("java.home") + File.pathSeparator + System.getProperty("meanpath.jdks", "");
        List<Platform> setups = Platform.all(Stream.of(homes.split(File.pathSeparator, -1))
                .filter(home -> !home.isEmpty())
                .map(Path::of)
                .toList());
        Files.createDirectories(folder);
        if (!quick) {
            Peers.build(root.resolve("bench/src/main/native"), root.resolve("bench/target/peers"), terminal::notice);
        }
        boolean onlyModels = arguments.isOn(SMILE);
        var runs = new JmhRuns(quick, terminal::notice);
        if (!onlyModels) {
            runs.blackScholes(setups);
        }
        if (onlyModels || !quick) {
            runs.otherModels(setups);
        }
        runs.write(folder.resolve("jmh.json"));

        var results = new Results(folder.resolve("jmh.json"));
        var page = new Markdown().add("# Benchmark report");
        boolean pricesAgree = onlyModels
                ? writeModels(page.add(method(" --smile")), results)
                : writeWhole(page, results, root, quick);
        page.writeTo(folder, LocalStorage.FILES::write);
        terminal.notice("wrote " + folder.resolve("README.md") + (pricesAgree ? "" : "; a peer's price is wrong"));
        return pricesAgree;
    }

    /** Only a whole run of this checkout alone replaces the committed report. */
    private static String usualFolder(Arguments arguments) {
        return arguments.isOn(SMILE)
                ? "docs/benchmark/smile"
                : Stream.of(RISK, QUICK, RELEASE)
                        .filter(arguments::isOn)
                        .map(flag -> "bench/target/" + flag.name().substring("--".length()))
                        .findFirst()
                        .orElse("docs/benchmark");
    }

    /** Returns whether every peer gave the right price, as does {@link #writeModels}. */
    private static boolean writeWhole(Markdown page, Results results, Path root, boolean quick)
            throws IOException, InterruptedException {
        var families = new FamilyWorkloads(results);
        Summary.write(page, results, families);
        page.add(method(quick ? " --quick" : ""));
        var kernel = new KernelSections(results);
        kernel.writeThroughput(page);
        families.write(page);
        kernel.writeCosts(page);
        boolean pricesAgree = new MethodSections(results, families).write(page);
        pricesAgree &= quick || writeModels(page, results);
        Books.write(page, root, quick);
        if (!quick) {
            SurfaceRuns.write(page, root, 5);
            RiskRuns.write(page, root, 3);
        }
        ColdStart.write(page, root, quick ? 2 : 15);
        return pricesAgree;
    }

    private static boolean writeModels(Markdown page, Results results) {
        boolean pricesAgree = SmileWorkloads.write(page, results);
        pricesAgree &= LocalVolWorkloads.write(page, results);
        HostWorkloads.write(page, results);
        TermsWorkloads.write(page, results);
        return pricesAgree;
    }

    private static String method(String flags) throws IOException {
        return """
                ## Method

                `scripts/bench%s` writes this page and [JMH's results](jmh.json), which name each JDK's exact version.
                %s

                | term | meaning |
                |---|---|
                | standard trade | An arithmetic Asian call with spot and strike 100, rate 5%%, vol 30%%, one year and 252 fixings. |
                | path-step | One fixing of one path, random numbers included. An antithetic pair is two paths. |
                | scalar baseline | Good plain Java: Commons RNG's ziggurat on SplitMix64, and one `Math.exp` and one division for each pair and fixing. |
                | scalar twin | Meanpath's own kernel without SIMD: the same operations, one path at a time. |

                Unless a table says otherwise, it is for one thread, the first JDK and the widest instruction set, and a simulation is in
                double precision, with antithetic pairs and the geometric control variate.

                A shared machine's speed drifts. So the workloads of a table take turns within one JMH benchmark, some milliseconds each,
                and ratios are taken within each iteration. ± is half the 95%% interval across %d forks, which are separate JVMs.""".formatted(flags, machine(), JmhRuns.FORKS);
    }

    private static String machine() throws IOException {
        return "The machine: %s (family %s, model %s), %d cores, %s on %s."
                .formatted(
                        Platform.processor("model name"),
                        Platform.processor("cpu family"),
                        Platform.processor("model\t"),
                        Runtime.getRuntime().availableProcessors(),
                        System.getProperty("os.name"),
                        System.getProperty("os.arch"));
    }
}
