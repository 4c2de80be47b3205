package dev.meanpath.generator;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

class GenerateTest {
    private static final String REMEDY = "change the description, not its output, and run scripts/generate-kernel";

    @Test
    void committedPassesAreWhatTheirDescriptionsGive() throws Exception {
        Map<Path, String> described = Generate.sources(Path.of(".."));
        Map<Path, String> committed = Generate.committed(Path.of(".."));
        assertThat(committed.keySet()).as(REMEDY).isNotEmpty().isEqualTo(described.keySet());
        described.forEach((file, text) ->
                assertThat(committed.get(file)).as("%s: %s", file, REMEDY).isEqualTo(text));
    }
}
