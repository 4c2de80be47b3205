package dev.meanpath.validation;

import dev.meanpath.book.csv.LocalStorage;
import dev.meanpath.chart.Markdown;
import dev.meanpath.command.Arguments;
import dev.meanpath.command.Command;
import dev.meanpath.command.Flag;
import dev.meanpath.command.Program;
import dev.meanpath.command.Terminal;
import dev.meanpath.pricing.Pricer;
import dev.meanpath.validation.judge.JudgeStudy;
import dev.meanpath.validation.polynomial.PolynomialFits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/** {@code scripts/validate}: writes the validation report, and fails if a check in it does. */
public final class Validate implements Command {
    private static final Flag OUT = new Flag("--out", "FOLDER", "Where to write. Default: docs/validation.");
    private static final Flag SEEDS =
            new Flag("--seeds", "N", "Runs in each cell of the coverage study. Default: 2000.");
    private static final Flag POLYNOMIALS =
            new Flag("--polynomials", "", "Only fit the kernel's polynomials again, and print them.");

    /** {@code write} adds its section, under that heading, and returns whether its checks held. */
    private record Study(String heading, String question, Predicate<Markdown> write) {
        String link() {
            return "[" + heading + "](#"
                    + heading.toLowerCase(Locale.ROOT).replace("%", "").replace(' ', '-') + ")";
        }
    }

    private Validate() {}

    public static void main(String[] words) {
        Program.launch(terminal -> Program.run("scripts/validate", new Validate(), words, terminal));
    }

    @Override
    public String name() {
        return "validate";
    }

    @Override
    public String summary() {
        return "Check the kernel and the formulas, and write the validation report. It takes about half an hour on two cores.";
    }

    @Override
    public List<String> examples() {
        return List.of("--out target/validation");
    }

    @Override
    public List<Flag> flags() {
        return List.of(OUT, SEEDS, POLYNOMIALS);
    }

    @Override
    public int run(Arguments arguments, Terminal terminal) throws IOException {
        if (arguments.isOn(POLYNOMIALS)) {
            PolynomialFits.print();
            return SUCCESS;
        }
        int seeds = arguments.count(SEEDS, 2000, 100_000);
        Path folder = arguments.has(OUT)
                ? Path.of(arguments.text(OUT))
                : Path.of(System.getProperty("meanpath.root", "."), "docs", "validation");
        Files.createDirectories(folder);
        Pricer.warmUp();
        var details = new Markdown();
        List<List<String>> summary = new ArrayList<>();
        boolean passed = true;
        for (Study study : studies(seeds)) {
            boolean holds = study.write.test(details);
            terminal.notice(study.heading + (holds ? ": passed" : ": FAILED; see the report"));
            summary.add(List.of(study.link(), study.question, holds ? "passed" : "**failed**"));
            passed &= holds;
        }
        Markdown page = new Markdown()
                .add("# Validation report")
                .add("""
                        This page checks Meanpath's prices against exact formulas and independent figures, and checks that its errors are honest.
                        *Coverage* is the share of runs whose 95% interval holds the true figure. `scripts/validate` writes the page, and no
                        figure on it depends on the machine.""")
                .table(List.of("study", "what it asks", "result"), summary)
                .add(details);
        page.writeTo(folder, LocalStorage.FILES::write);
        return passed ? SUCCESS : SOME_FAILED;
    }

    private static List<Study> studies(int seeds) {
        return List.of(
                new Study(
                        "Exact prices against reference books",
                        "Do the formulas give known and published prices?",
                        ReferenceStudy::write),
                new Study(
                        "Exact prices against the plain recursion",
                        "Does `exact` agree with separate scalar code on random trades?",
                        JudgeStudy::write),
                new Study(
                        "The kernel against exact prices",
                        "Does simulation give the exact geometric, Bachelier and arithmetic prices?",
                        KernelStudy::write),
                new Study("Single precision", "Is the bias of 32-bit floats within its bound?", PrecisionStudy::write),
                new Study(
                        "Approximations",
                        "How far out is each fast formula, and when will it do?",
                        ApproximationStudy::write),
                new Study(
                        "Coverage of the 95% interval",
                        "Is a price's standard error honest?", page -> CoverageStudy.write(page, seeds)),
                new Study("Coverage of Greeks and risks", "Is a Greek's?", page -> GreekStudy.write(page, seeds)),
                new Study(
                        "Families",
                        "Do antithetic families keep errors honest, and what variance do they add?",
                        page -> FamilyStudy.write(page, (seeds + 1) / 2)),
                new Study(
                        "Several underlyings",
                        "Are strips, baskets and spreads right?",
                        page -> BasketStudy.write(page, seeds)),
                new Study(
                        "Stochastic vol and jumps",
                        "Are Heston, Bates, Merton and Kou right?",
                        page -> SmileStudy.write(page, seeds)),
                new Study(
                        "Local vol",
                        "Is it right, and how far is it from Black-Scholes at the strike's vol?",
                        page -> LocalVolStudy.write(page, seeds)),
                new Study(
                        "Contract terms",
                        "Are barriers, digitals, periods and currencies right?",
                        page -> TermsStudy.write(page, seeds)));
    }
}
