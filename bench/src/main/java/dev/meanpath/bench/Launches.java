package dev.meanpath.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The seconds that whole processes of one command took. Each process is one sample.
 *
 * @param own today's
 * @param released the last release's, in turn with those, if it was run
 */
record Launches(Sample own, Optional<Sample> released) {
    /** The release is run with its own words, unless there are none. */
    static Launches of(Path root, List<String> words, List<String> ofRelease, int rounds)
            throws IOException, InterruptedException {
        List<Path> launchers = new ArrayList<>(List.of(root.resolve("scripts/meanpath")));
        launchers.addAll(!ofRelease.isEmpty() && Release.isBuilt() ? List.of(Release.launcher()) : List.of());
        List<List<List<Double>>> seconds = new ArrayList<>();
        for (Path launcher : launchers) {
            // A first run may have to build.
            Processes.output(List.of(launcher.toString(), "--version"));
            seconds.add(new ArrayList<>());
        }
        for (int round = 0; round < rounds; round++) {
            for (int i = 0; i < launchers.size(); i++) {
                long started = System.nanoTime();
                Processes.run(
                        Stream.concat(Stream.of(launchers.get(i).toString()), (i == 0 ? words : ofRelease).stream())
                                .toList());
                seconds.get(i).add(List.of((double) (System.nanoTime() - started) / 1e9));
            }
        }
        return new Launches(
                new Sample(seconds.get(0)),
                seconds.stream().skip(1).map(Sample::new).findFirst());
    }
}
