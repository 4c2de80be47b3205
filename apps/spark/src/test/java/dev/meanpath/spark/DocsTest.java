package dev.meanpath.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.meanpath.cli.Main;
import dev.meanpath.command.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs what the docs show. It is in this module because only here is everything on the class path. */
class DocsTest {
    private static final Pattern JAVA = Pattern.compile("(?s)```java\n(?!import )(.*?)```");
    private static final Pattern SESSION =
            Pattern.compile("(?s)```console\n\\$ scripts/meanpath (.*?[^\\\\])\n(.*?)```");
    private static final Pattern LINK = Pattern.compile("]\\((?!http)([^)#]+)");
    private static final String IMPORTS = Stream.of(
                    "dev.meanpath",
                    "dev.meanpath.book",
                    "dev.meanpath.calibration",
                    "dev.meanpath.contract",
                    "dev.meanpath.market",
                    "dev.meanpath.pricing",
                    "dev.meanpath.result",
                    "dev.meanpath.spark",
                    "java.time",
                    "java.util",
                    "java.util.concurrent",
                    "org.apache.spark.sql")
            .map(name -> "import " + name + ".*;")
            .collect(Collectors.joining());

    /** A page's snippets are one program, read from the top. One with its own imports is built by .ci/check-packages. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "README.md",
                "docs/embedding.md",
                "docs/underlyings.md",
                "docs/surfaces.md",
                "docs/terms.md",
                "docs/smile.md",
                "docs/spark.md"
            })
    void javaSnippetsCompileAndRun(String page, @TempDir Path folder) throws Exception {
        String body = JAVA.matcher(read(page))
                .results()
                .map(snippet -> snippet.group(1))
                .collect(Collectors.joining());
        assertThat(body).isNotBlank();
        Path source = Files.writeString(
                folder.resolve("Page.java"),
                IMPORTS + "public class Page { public static void run() throws Exception {\n" + body + "}}");
        var errors = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        errors,
                        errors,
                        "-proc:none",
                        "-cp",
                        System.getProperty("java.class.path"),
                        source.toString());
        assertThat(status).as("%s", errors).isZero();
        try (var loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            loader.setDefaultAssertionStatus(true);
            loader.loadClass("Page").getMethod("run").invoke(null);
        }
    }

    /** A line of dots stands for lines left out. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "README.md",
                "docs/primer.md",
                "docs/trades.md",
                "docs/smile.md",
                "docs/simulation.md",
                "docs/april-2020.md",
                "docs/command-line.md",
                "docs/files.md",
                "docs/oil.md",
                "docs/risk.md",
                "docs/surfaces.md",
                "docs/terms.md",
                "docs/local-vol.md",
                "docs/precision.md"
            })
    void commandsPrintWhatIsShown(String page, @TempDir Path folder) throws IOException {
        assertThat(SESSION.matcher(read(page)).results()).isNotEmpty().allSatisfy(session -> {
            var out = new StringWriter();
            String[] words = session.group(1)
                    .replace("docs/", "../../docs/")
                    .replace("risk.csv", folder.resolve("risk.csv").toString())
                    .replace("moves.csv", folder.resolve("moves.csv").toString())
                    .split("[\\s\\\\]+");

            int arrow = List.of(words).indexOf(">");
            if (arrow < 0) {
                Main.run(words, new Terminal(InputStream.nullInputStream(), out, out, false));
            } else {
                try (var file = Files.newBufferedWriter(Path.of(words[arrow + 1]))) {
                    Main.run(
                            Arrays.copyOf(words, arrow), new Terminal(InputStream.nullInputStream(), file, out, false));
                }
            }
            assertThat(out.toString().replace("../../docs/", "docs/").lines())
                    .containsSubsequence(session.group(2)
                            .lines()
                            .filter(line -> !line.equals("..."))
                            .toList());
        });
    }

    @Test
    void linksLeadSomewhere() throws IOException {
        try (Stream<Path> docs = Files.walk(Path.of("../../docs"))) {
            for (Path page : Stream.concat(
                            Stream.of(Path.of("../../README.md")),
                            docs.filter(file -> file.toString().endsWith(".md")))
                    .toList()) {
                assertThat(LINK.matcher(Files.readString(page))
                                .results()
                                .map(link -> page.resolveSibling(link.group(1))))
                        .allSatisfy(target -> assertThat(target).exists());
            }
        }
    }

    private static String read(String page) throws IOException {
        return Files.readString(Path.of("../..", page));
    }
}
