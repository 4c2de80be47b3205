package dev.meanpath.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;

/** Runs scripts in which {@code meanpath} starts the command line as the distribution's launcher does. */
final class Shell {
    private static final String PRELUDE = """
            source "$BIN/java.sh"
            meanpath() { (run_java "$CLASSES" dev.meanpath.cli.Main "$@"); }
            """;

    private Shell() {}

    /** Returns both its streams. It must succeed. */
    static String run(Path folder, String script) throws Exception {
        var builder = new ProcessBuilder("bash", "-c", PRELUDE + script)
                .directory(folder.toFile())
                .redirectErrorStream(true);
        builder.environment()
                .putAll(Map.of(
                        "BIN", Path.of("src/dist/bin").toAbsolutePath().toString(),
                        "CLASSES", System.getProperty("java.class.path"),
                        "JAVA_HOME", System.getProperty("java.home")));
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }
}
