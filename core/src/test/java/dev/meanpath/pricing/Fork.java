package dev.meanpath.pricing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Runs a test's main class in a JVM of its own, with only the flags given. */
final class Fork {
    static final String MODULE = "--add-modules=jdk.incubator.vector";
    static final boolean X86 = Set.of("amd64", "x86_64").contains(System.getProperty("os.arch"));

    private Fork() {}

    static List<String> run(Class<?> main, List<String> flags, String... arguments) throws Exception {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(flags);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        command.addAll(List.of(arguments));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output.lines()
                .filter(line -> line.startsWith("="))
                .map(line -> line.substring(1))
                .toList();
    }
}
