package dev.meanpath.bench;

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
    private static final Flag QUICK = new Flag(
            "--quick", "", "One JDK, fewer iterations, and no peers or release: a few minutes, not most of an hour.");
    private static final Flag SMILE = new Flag(
            "--smile",
            "",
            "Write the second report, on stochastic vol, jumps, local vol and a host's own payoffs, to docs/benchmark/smile.");
    private static final Flag RISK = new Flag(
            "--risk",
            "",
            "Time only scenarios and value at risk, beside the last release, and write bench/target/risk.");
    private static final Flag OUT =
            new Flag("--out", "FOLDER", "Where to write. Default: docs/benchmark, or with --quick bench/target/quick.");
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
                "--compare new/jmh.json --against old/jmh.json",
                "--jmh PassBenchmark -p pass=walk -p side=vector -prof gc");
    }

    @Override
    public List<Flag> flags() {
        return List.of(QUICK, SMILE, RISK, OUT, JDKS, COMPARE, AGAINST);
    }

    @Override
    public int run(Arguments arguments, Terminal terminal) throws IOException, InterruptedException {
        // Read first, as the new run may overwrite it.
        Results before = arguments.has(AGAINST) || arguments.has(COMPARE)
                ? new Results(Path.of(arguments.required(AGAINST)))
                : null;
        Path root = Path.of(System.getProperty("meanpath.root", "."));
        if (arguments.isOn(RISK)) {
            Path folder = arguments.has(OUT) ? Path.of(arguments.text(OUT)) : root.resolve("bench/target/risk");
            RiskRuns.page(root, arguments.isOn(QUICK) ? 1 : 3)
                    .writeTo(Files.createDirectories(folder), LocalStorage.FILES::write);
            terminal.notice("wrote " + folder.resolve("README.md"));
            return SUCCESS;
        }
        Path folder = arguments.has(OUT)
                ? Path.of(arguments.text(OUT))
                : root.resolve(
                        arguments.isOn(SMILE)
                                ? "docs/benchmark/smile"
                                : arguments.isOn(QUICK) ? "bench/target/quick" : "docs/benchmark");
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
        if (arguments.isOn(SMILE)) {
            return measureSmile(setups, folder, terminal);
        }
        new JmhRuns(quick, terminal::notice).run(setups, folder.resolve("jmh.json"));
        var results = new Results(folder.resolve("jmh.json"));
        var page = new Markdown().add("# Benchmark report");
        var families = new FamilyWorkloads(results);
        Headline.write(page, results, families);
        page.add("## Method").add(method(quick ? " --quick" : ""));
        families.write(page);
        new KernelSections(results).write(page);
        boolean pricesAgree = new MethodSections(results, families).write(page);
        Books.write(page, root, quick);
        if (!quick) {
            SurfaceRuns.write(page, root, 5);
        }
        ColdStart.write(page, root, quick ? 2 : 15);
        page.writeTo(folder, LocalStorage.FILES::write);
        terminal.notice("wrote " + folder.resolve("README.md") + (pricesAgree ? "" : "; a peer's price is wrong"));
        return pricesAgree;
    }

    private static boolean measureSmile(List<Platform> setups, Path folder, Terminal terminal) throws IOException {
        new JmhRuns(false, terminal::notice).runSmile(setups, folder.resolve("jmh.json"));
        var results = new Results(folder.resolve("jmh.json"));
        var page = new Markdown()
                .add("# Benchmark report: the smile, your own payoffs and contract terms")
                .add("## Method")
                .add(method(" --smile"));
        boolean pricesAgree = SmileWorkloads.write(page, results);
        pricesAgree &= LocalVolWorkloads.write(page, results);
        HostWorkloads.write(page, results);
        TermsWorkloads.write(page, results);
        page.writeTo(folder, LocalStorage.FILES::write);
        terminal.notice("wrote " + folder.resolve("README.md") + (pricesAgree ? "" : "; a peer's price is wrong"));
        return pricesAgree;
    }

    private static String method(String flags) throws IOException {
        return """
                `scripts/bench%s` writes this page and [JMH's results](jmh.json), which name each JDK's exact version.
                The machine: %s (family %s, model %s), %d cores, %s on %s.

                The standard trade is an arithmetic call with spot and strike 100, rate 5%%, vol 30%%, one year and 252 fixings. A
                path-step is one fixing of one path, random numbers included; a mirrored pair is two paths. Simulations run in
                such pairs unless they are said to be in families. The scalar baseline is plain Java: Commons RNG's ziggurat on SplitMix64, one `Math.exp` and one division for each pair and fixing.

                The workloads of each table run in turn within one JMH benchmark, some milliseconds each, so that all meet the same
                noise. A ratio is taken within each iteration and averaged over each of %d forks, which are separate JVMs. ± is
                half the 95%% interval across the forks.""".formatted(
                        flags,
                        Platform.processor("model name"),
                        Platform.processor("cpu family"),
                        Platform.processor("model\t"),
                        Runtime.getRuntime().availableProcessors(),
                        System.getProperty("os.name"),
                        System.getProperty("os.arch"),
                        JmhRuns.FORKS);
    }
}
