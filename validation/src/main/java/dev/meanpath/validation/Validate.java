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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** {@code scripts/validate}: writes the validation report, and fails if a check in it does. */
public final class Validate implements Command {
    private static final Flag OUT = new Flag("--out", "FOLDER", "Where to write. Default: docs/validation.");
    private static final Flag SEEDS =
            new Flag("--seeds", "N", "Runs in each cell of the coverage study. Default: 2000.");
    private static final Flag POLYNOMIALS =
            new Flag("--polynomials", "", "Only fit the kernel's polynomials again, and print them.");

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
        var page = new Markdown()
                .add("# Validation report")
                .add("`scripts/validate` writes this page. No figure on it depends on the machine.");
        Map<String, Predicate<Markdown>> studies = new LinkedHashMap<>();
        studies.put("reference prices", ReferenceStudy::write);
        studies.put("the plain recursion", JudgeStudy::write);
        studies.put("the kernel", KernelStudy::write);
        studies.put("single precision", PrecisionStudy::write);
        studies.put("approximations", ApproximationStudy::write);
        studies.put("coverage", markdown -> CoverageStudy.write(markdown, seeds));
        studies.put("Greeks and risks", markdown -> GreekStudy.write(markdown, seeds));
        studies.put("families", markdown -> FamilyStudy.write(markdown, (seeds + 1) / 2));
        studies.put("several underlyings", markdown -> BasketStudy.write(markdown, seeds));
        studies.put("stochastic vol and jumps", markdown -> SmileStudy.write(markdown, seeds));
        studies.put("local vol", markdown -> LocalVolStudy.write(markdown, seeds));
        studies.put("contract terms", markdown -> TermsStudy.write(markdown, seeds));
        boolean passed = true;
        for (Map.Entry<String, Predicate<Markdown>> study : studies.entrySet()) {
            boolean holds = study.getValue().test(page);
            terminal.notice(study.getKey() + (holds ? ": passed" : ": FAILED; see the report"));
            passed &= holds;
        }
        page.writeTo(folder, LocalStorage.FILES::write);
        return passed ? SUCCESS : SOME_FAILED;
    }
}
