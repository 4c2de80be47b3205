package dev.meanpath.cli;

import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Carries a command line whole from the JVM that {@code java -jar} starts to the one that does the work. */
public final class Handover {
    /** What a shell makes of {@code <(command)}. A child process inherits only the three standard streams. */
    private static final Pattern DESCRIPTOR = Pattern.compile("(?<=^|=)/(?:dev|proc/self)/fd/([3-9]|\\d\\d+)$");

    private static final Path PROCESS =
            Path.of("/proc", Long.toString(ProcessHandle.current().pid()));

    private Handover() {}

    /** The second JVM starts here. */
    public static void main(String[] packed) {
        Main.main(Arrays.stream(packed)
                .map(word -> URLDecoder.decode(word, StandardCharsets.UTF_8))
                .toArray(String[]::new));
    }

    /** Whether the locale is C, or is not installed. Java then loses all but ASCII from arguments and file names. */
    static boolean isAsciiOnly() {
        return System.getProperty("sun.jnu.encoding", "").matches("ANSI_X3.4-1968|.*ASCII");
    }

    /** The arguments for {@link #main}, which any locale can carry; empty if they name a pipe that only this JVM can reach. */
    static Optional<List<String>> pack(String[] words) {
        if (!Files.isDirectory(PROCESS.resolve("fd")) && Arrays.stream(words).anyMatch(DESCRIPTOR.asPredicate())) {
            return Optional.empty();
        }
        return Optional.of(asTyped(words).stream()
                .map(word -> DESCRIPTOR.matcher(word).replaceFirst(PROCESS + "/fd/$1"))
                // On Windows the JVM would expand a star.
                .map(word -> URLEncoder.encode(word, StandardCharsets.UTF_8).replace("*", "%2A"))
                .toList());
    }

    /** Linux still has the bytes that Java could not decode. */
    private static List<String> asTyped(String[] words) {
        if (!isAsciiOnly()) {
            return List.of(words);
        }
        try {
            byte[] line = Files.readAllBytes(PROCESS.resolve("cmdline"));
            List<String> all = List.of(new String(line, StandardCharsets.UTF_8).split("\0", -1));
            List<String> typed = all.subList(Math.max(all.size() - 1 - words.length, 0), all.size() - 1);
            // They differ if the arguments came from an @file.
            return ascii(typed).equals(ascii(List.of(words))) ? typed : List.of(words);
        } catch (IOException noSuchFolder) {
            return List.of(words);
        }
    }

    private static String ascii(List<String> words) {
        return String.join("\0", words).replaceAll("\\P{ASCII}", "");
    }
}
