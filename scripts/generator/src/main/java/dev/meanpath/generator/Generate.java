package dev.meanpath.generator;

import com.palantir.javaformat.java.Formatter;
import com.palantir.javaformat.java.FormatterException;
import com.palantir.javaformat.java.JavaFormatterOptions;
import dev.meanpath.generator.passes.FamilyPasses;
import dev.meanpath.generator.passes.FunctionPasses;
import dev.meanpath.generator.passes.GridPasses;
import dev.meanpath.generator.passes.LocalPasses;
import dev.meanpath.generator.passes.PeakPasses;
import dev.meanpath.generator.passes.RandomPasses;
import dev.meanpath.generator.passes.RowPasses;
import dev.meanpath.generator.passes.SmilePasses;
import dev.meanpath.generator.passes.WalkPasses;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** {@code scripts/generate-kernel}: writes a class into core for each pass, and removes those no longer described. */
public final class Generate {
    private static final String PASSES = "core/src/main/java/dev/meanpath/internal/passes";

    private static final Map<Class<?>, List<Description>> DESCRIPTIONS = Map.of(
            RandomPasses.class,
            RandomPasses.ALL,
            FunctionPasses.class,
            FunctionPasses.ALL,
            RowPasses.class,
            RowPasses.ALL,
            GridPasses.class,
            GridPasses.ALL,
            WalkPasses.class,
            WalkPasses.ALL,
            FamilyPasses.class,
            FamilyPasses.ALL,
            PeakPasses.class,
            PeakPasses.ALL,
            SmilePasses.class,
            SmilePasses.ALL,
            LocalPasses.class,
            LocalPasses.ALL);

    private Generate() {}

    /** The one argument is the checkout. */
    public static void main(String[] arguments) throws IOException, FormatterException {
        Path root = Path.of(arguments[0]);
        Map<Path, String> sources = sources(root);
        for (Path file : committed(root).keySet()) {
            Files.delete(file);
        }
        for (Map.Entry<Path, String> source : sources.entrySet()) {
            Files.writeString(source.getKey(), source.getValue());
        }
    }

    /** What the descriptions give, by file. */
    static Map<Path, String> sources(Path root) throws FormatterException {
        Formatter formatter = Formatter.createFormatter(JavaFormatterOptions.builder()
                .style(JavaFormatterOptions.Style.PALANTIR)
                .build());
        Map<Path, String> sources = new TreeMap<>();
        for (Map.Entry<Class<?>, List<Description>> group : DESCRIPTIONS.entrySet()) {
            for (Description pass : group.getValue()) {
                sources.put(
                        root.resolve(PASSES).resolve(pass.name() + "Pass.java"),
                        formatter.formatSourceAndFixImports(
                                PassClass.write(pass, group.getKey().getSimpleName())));
            }
        }
        List<Description> all = DESCRIPTIONS.values().stream()
                .flatMap(List::stream)
                .sorted(Comparator.comparing(Description::name))
                .toList();
        sources.put(
                root.resolve(PASSES).resolve("Passes.java"),
                formatter.formatSourceAndFixImports(PassesClass.write(all)));
        return sources;
    }

    /** The files in core that are marked as generated. */
    static Map<Path, String> committed(Path root) throws IOException {
        Map<Path, String> sources = new TreeMap<>();
        try (Stream<Path> files = Files.list(root.resolve(PASSES))) {
            for (Path file : files.toList()) {
                sources.put(file, Files.readString(file));
            }
        }
        sources.values().removeIf(text -> !text.startsWith(PassClass.MARK));
        return sources;
    }
}
