package dev.meanpath.cli;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.lang.module.ModuleFinder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What {@code java -jar meanpath.jar} starts. A jar's manifest cannot add the Vector API's module, so unless the user has, this
 * starts Java again with it. It does so too where the locale would lose letters from names.
 */
public final class JarLauncher {
    private static final String MODULE = "jdk.incubator.vector";

    private JarLauncher() {}

    public static void main(String[] words) throws IOException, InterruptedException {
        boolean lacksModule = ModuleLayer.boot().findModule(MODULE).isEmpty()
                && ModuleFinder.ofSystem().find(MODULE).isPresent();
        List<String> options = ManagementFactory.getRuntimeMXBean().getInputArguments();
        // A debugger or a profiler was meant for the JVM that does the work.
        boolean watched = options.stream().anyMatch(option -> option.matches("-(java)?agent.*"));
        Process child = (lacksModule || Handover.isAsciiOnly()) && !watched
                ? Handover.pack(words)
                        .map(packed -> start(options, lacksModule, packed))
                        .orElse(null)
                : null;
        if (child == null) {
            Main.main(words);
            return;
        }
        Runtime.getRuntime().addShutdownHook(new Thread(child.toHandle()::destroy));
        forwardErrors(child.getErrorStream());
        System.exit(child.waitFor());
    }

    /** Null if no process can be started. The scalar kernel then gives the same results. */
    private static @Nullable Process start(List<String> options, boolean addModule, List<String> words) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(options);
        command.addAll(addModule ? List.of("--add-modules", MODULE) : List.of());
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Handover.class.getName()));
        command.addAll(words);
        var builder = new ProcessBuilder(command).inheritIO().redirectError(ProcessBuilder.Redirect.PIPE);
        // What these gave is among the options already.
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        if (Handover.isAsciiOnly()) {
            builder.environment().put("LC_ALL", "C.UTF-8");
        }
        try {
            return builder.start();
        } catch (IOException e) {
            return null;
        }
    }

    /** All but the notice with which the JVM announces an incubator module. */
    private static void forwardErrors(InputStream errors) throws IOException {
        // This charset passes every byte through unchanged.
        var lines = new BufferedReader(new InputStreamReader(errors, StandardCharsets.ISO_8859_1));
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
            if (!line.startsWith("WARNING: Using incubator modules")) {
                System.err.write((line + "\n").getBytes(StandardCharsets.ISO_8859_1));
                System.err.flush();
            }
        }
    }
}
