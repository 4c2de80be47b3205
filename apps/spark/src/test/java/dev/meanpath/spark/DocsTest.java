package dev.meanpath.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.meanpath.cli.Main;
import dev.meanpath.command.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.io.Writer;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs what the docs show. It is in this module because only here is everything on the class path. */
class DocsTest {
    private static final Pattern JAVA =
            Pattern.compile("(?s)```java\n((?:import [^\n]*\n)*+)(?!\\s*public class)(.*?)```");
    private static final Pattern CONSOLE = Pattern.compile("(?s)```console\n(.*?)```");
    private static final Pattern SESSION = Pattern.compile("(?s)\\$ scripts/meanpath (.*?[^\\\\])\n(.*)");
    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|[^\\s\\\\]+");
    private static final Pattern LINK = Pattern.compile("]\\((?!http)([^)#]*)(?:#([^)]*))?\\)");
    private static final Path ROOT = Path.of("../..");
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

    /** A page's snippets are one program, read from the top. One that is a whole class is built by .ci/check-packages. */
    @ParameterizedTest
    @MethodSource("pagesWithJava")
    void javaSnippetsCompileAndRun(String page, @TempDir Path folder) throws Exception {
        List<MatchResult> snippets = JAVA.matcher(read(page)).results().toList();
        String imports =
                snippets.get(0).group(1).isEmpty() ? IMPORTS : snippets.get(0).group(1);
        String body = snippets.stream().map(snippet -> snippet.group(2)).collect(Collectors.joining());
        assertThat(body).isNotBlank();
        Path source = Files.writeString(
                folder.resolve("Page.java"),
                imports + "public class Page { public static void run() throws Exception {\n" + body + "}}");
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

    /** A line of dots stands for lines left out, and no other line may be. Files with no folder are the page's own. */
    @ParameterizedTest
    @MethodSource("pagesWithCommands")
    void commandsPrintWhatIsShown(String page, @TempDir Path folder) throws IOException {
        assertThat(CONSOLE.matcher(read(page)).results()).allSatisfy(block -> {
            Matcher session = SESSION.matcher(block.group(1));
            assertThat(session.matches()).as(block.group(1)).isTrue();
            String printed = run(session.group(1), folder)
                    .replace("../../docs/", "docs/")
                    .replace(folder + File.separator, "");
            assertThat(printed)
                    .matches(session.group(2)
                            .lines()
                            .map(line -> line.equals("...") ? "(?s:.*)\\R" : Pattern.quote(line) + "\\R")
                            .collect(Collectors.joining()));
        });
    }

    @ParameterizedTest
    @MethodSource("pages")
    void noCommandHidesFromThatTest(String page) throws IOException {
        assertThat(read(page).lines()).noneMatch(line -> line.startsWith("scripts/meanpath "));
        assertThat(CONSOLE.matcher(read(page)).replaceAll("").lines()).noneMatch(line -> line.startsWith("$ "));
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadToFilesAndHeadings(String page) throws IOException {
        Path file = ROOT.resolve(page);
        assertThat(LINK.matcher(read(page)).results()).allSatisfy(link -> {
            Path target = link.group(1).isEmpty() ? file : file.resolveSibling(link.group(1));
            assertThat(target).exists();
            if (link.group(2) != null) {
                assertThat(Files.readAllLines(target))
                        .as(link.group())
                        .filteredOn(line -> line.startsWith("#"))
                        .map(DocsTest::anchor)
                        .contains(link.group(2));
            }
        });
    }

    static List<String> pages() throws IOException {
        try (Stream<Path> docs = Files.walk(ROOT.resolve("docs"))) {
            return Stream.concat(
                            Stream.of("README.md"),
                            docs.map(file -> ROOT.relativize(file).toString()))
                    .filter(name -> name.endsWith(".md"))
                    .toList();
        }
    }

    static List<String> pagesWithJava() throws IOException {
        return pagesWith(JAVA);
    }

    static List<String> pagesWithCommands() throws IOException {
        return pagesWith(CONSOLE);
    }

    private static List<String> pagesWith(Pattern block) throws IOException {
        List<String> found = new ArrayList<>();
        for (String page : pages()) {
            if (block.matcher(read(page)).find()) {
                found.add(page);
            }
        }
        return found;
    }

    /** What a terminal would show. */
    private static String run(String command, Path folder) throws IOException {
        List<String> words = WORD.matcher(command)
                .results()
                .map(word -> word.group(1) == null ? word.group() : word.group(1))
                .map(word -> word.matches("[\\w-]+\\.(csv|html|svg)")
                        ? folder.resolve(word).toString()
                        : word.replace("docs/", "../../docs/"))
                .toList();
        int arrow = words.indexOf(">");
        var shown = new StringWriter();
        try (Writer out = arrow < 0 ? shown : Files.newBufferedWriter(Path.of(words.get(arrow + 1)))) {
            Main.run(
                    (arrow < 0 ? words : words.subList(0, arrow)).toArray(String[]::new),
                    new Terminal(InputStream.nullInputStream(), out, shown, false));
        }
        return shown.toString();
    }

    /** As GitHub makes it of a heading. */
    private static String anchor(String heading) {
        return heading.replaceAll("[^\\w -]", "").strip().replace(' ', '-').toLowerCase(Locale.ROOT);
    }

    private static String read(String page) throws IOException {
        return Files.readString(ROOT.resolve(page));
    }
}
