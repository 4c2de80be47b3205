package dev.meanpath.bench;

import dev.meanpath.internal.kernel.Polynomials;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Other pricers of the standard trade. Native ones time themselves, so that starting a process is not counted. */
final class Peers {
    /** The folder with the native peers' programs; a system property, so that JMH's forks get it. */
    static final String FOLDER = "meanpath.peers";

    static final List<String> NAMES =
            List.of("c", "c-single", "mkl", "mkl-single", "finmath", "quantlib", "quantlib-sobol");

    /** Unrolling, scheduling and tuning flags on top of these were tried, and gained nothing beyond the noise. */
    static final String C_FLAGS = "-O3 -march=native -mprefer-vector-width=512 -fno-math-errno";

    record Run(double price, double error, double paths, double nanos) {
        double nanosPerStep() {
            return nanos / (paths * StandardTrade.FIXINGS);
        }
    }

    private Peers() {}

    /** Builds the native peers that this machine can, and tells why not for the rest. */
    static void build(Path sources, Path folder, Consumer<String> notices) throws IOException, InterruptedException {
        Files.createDirectories(folder);
        Files.writeString(folder.resolve("polynomials.h"), coefficients());
        System.setProperty(FOLDER, folder.toString());
        Map<String, List<String>> commands = Map.of(
                "c",
                compileKernel(sources, folder, "-USINGLE"),
                "c-single",
                compileKernel(sources, folder, "-DSINGLE"),
                "mkl",
                compileMkl(sources, "-USINGLE"),
                "mkl-single",
                compileMkl(sources, "-DSINGLE"),
                "quantlib",
                List.of(
                        "g++",
                        "-O2",
                        "-std=c++17",
                        sources.resolve("quantlib.cpp").toString(),
                        "-lQuantLib"));
        for (Map.Entry<String, List<String>> command : commands.entrySet()) {
            Files.deleteIfExists(program(command.getKey()));
            try {
                Processes.output(Stream.concat(
                                command.getValue().stream(),
                                Stream.of("-o", program(command.getKey()).toString()))
                        .toList());
            } catch (IOException e) {
                notices.accept("peer " + command.getKey() + " is not run: its compiler or library is not installed");
            }
        }
    }

    static List<String> installed() {
        return NAMES.stream()
                .filter(name -> name.equals("finmath") || isBuilt(name))
                .toList();
    }

    static boolean isBuilt(String name) {
        return Files.isExecutable(program(name));
    }

    /** Its version, and which of its code paths it takes on this processor. */
    static String mklVersion() {
        try {
            return Processes.output(List.of(program("mkl").toString(), "version"))
                    .strip();
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException("peer mkl failed", e);
        }
    }

    static Run run(String name) {
        if (name.equals("finmath")) {
            return FinmathPeer.run();
        }
        try {
            double[] figures = Stream.of(Processes.output(List.of(program(name).toString(), name))
                            .strip()
                            .split(" ", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            return new Run(figures[0], figures[1], figures[2], figures[3]);
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException("peer " + name + " failed", e);
        }
    }

    private static List<String> compileKernel(Path sources, Path folder, String precision) {
        return Stream.concat(
                        Stream.of(("gcc " + C_FLAGS).split(" ", -1)),
                        Stream.of(
                                precision,
                                "-I" + folder,
                                sources.resolve("kernel.c").toString(),
                                "-lm"))
                .toList();
    }

    /** oneMKL is found through MKLROOT, as its own tools set it, or else where the compiler looks. */
    private static List<String> compileMkl(Path sources, String precision) {
        String root = System.getenv().getOrDefault("MKLROOT", "/usr");
        List<String> words = new ArrayList<>(List.of(("gcc " + C_FLAGS + " " + precision).split(" ", -1)));
        words.addAll(List.of(
                "-I" + root + "/include",
                "-I" + root + "/include/mkl",
                sources.resolve("mkl.c").toString()));
        words.addAll(List.of("-L" + root + "/lib", "-Wl,--no-as-needed,-rpath," + root + "/lib"));
        words.addAll(List.of("-lmkl_intel_lp64", "-lmkl_sequential", "-lmkl_core", "-lm"));
        return words;
    }

    private static Path program(String name) {
        return Path.of(System.getProperty(FOLDER, "."), name.startsWith("quantlib") ? "quantlib" : name);
    }

    /** The C version uses the kernel's own coefficients, so that the two do the same work. */
    private static String coefficients() {
        var header = new StringBuilder();
        for (var field : Polynomials.class.getDeclaredFields()) {
            try {
                field.setAccessible(true);
                header.append("#define " + field.getName() + " (" + Double.toHexString(field.getDouble(null)) + ")\n");
            } catch (IllegalAccessException e) {
                throw new IllegalStateException(e);
            }
        }
        return header.toString();
    }
}
