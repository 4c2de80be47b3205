package dev.meanpath.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A JDK with an instruction set.
 *
 * @param name as the report shows it
 * @param java the JDK's launcher
 * @param flags what selects the instruction set
 */
record Platform(String name, String java, List<String> flags) {
    private static final Pattern VERSION = Pattern.compile("java.specification.version = (\\d+)");

    /** Each JDK with each instruction set that the processor has, the widest first. */
    static List<Platform> all(List<Path> homes) throws IOException, InterruptedException {
        Map<String, List<String>> sets = new LinkedHashMap<>();
        String features = processor("flags");
        if (features.contains("avx512dq")) {
            sets.put("AVX-512", List.of("-XX:UseAVX=3"));
        }
        sets.put(
                features.contains("avx2") ? "AVX2" : "native vectors",
                features.contains("avx2") ? List.of("-XX:UseAVX=2") : List.of());
        Map<String, String> jdks = new TreeMap<>();
        for (Path home : homes) {
            String java = home.resolve("bin").resolve("java").toString();
            Matcher version = VERSION.matcher(Processes.output(List.of(java, "-XshowSettings:properties", "-version")));
            if (version.find() && Integer.parseInt(version.group(1)) >= 17) {
                jdks.putIfAbsent("JDK " + version.group(1), java);
            }
        }
        List<Platform> setups = new ArrayList<>();
        sets.forEach(
                (set, flags) -> jdks.forEach((jdk, java) -> setups.add(new Platform(jdk + ", " + set, java, flags))));
        return setups;
    }

    /** A line of Linux's description of the processor; empty elsewhere. */
    static String processor(String field) throws IOException {
        Path description = Path.of("/proc/cpuinfo");
        List<String> lines = Files.exists(description) ? Files.readAllLines(description) : List.of();
        return lines.stream()
                .filter(line -> line.startsWith(field))
                .map(line -> line.substring(line.indexOf(':') + 1).strip())
                .findFirst()
                .orElse("");
    }
}
