package dev.meanpath.generator;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class GenerateTest {
    private static final String REMEDY = "change the description, not its output, and run scripts/generate-kernel";

    /**
     * On JDK 17, C2's budget for inlining runs out at about the 58th vector operation of a body. Arithmetic at that point
     * is unharmed, but a change of type there can stay boxed for good.
     */
    @Test
    void bodiesChangeTypesBeforeTheInliningBudgetRunsOut() throws Exception {
        Pattern operation = Pattern.compile("\\.(?!cast)\\w+\\(");
        List<String> upToLastChange = Generate.sources(Path.of("../..")).values().stream()
                .flatMap(
                        source -> Stream.of(source.split("static final class ")).skip(1))
                .map(body -> body.substring(0, Math.max(body.lastIndexOf("Shape("), 0)))
                .filter(text -> !text.isEmpty())
                .toList();
        assertThat(upToLastChange)
                .isNotEmpty()
                .allSatisfy(text -> assertThat(operation.matcher(text).results().count())
                        .as("split the pass, or change types sooner: %s", text)
                        .isLessThanOrEqualTo(50));
    }

    @Test
    void committedPassesAreWhatTheirDescriptionsGive() throws Exception {
        Map<Path, String> described = Generate.sources(Path.of("../.."));
        Map<Path, String> committed = Generate.committed(Path.of("../.."));
        assertThat(committed.keySet()).as(REMEDY).isNotEmpty().isEqualTo(described.keySet());
        described.forEach((file, text) ->
                assertThat(committed.get(file)).as("%s: %s", file, REMEDY).isEqualTo(text));
    }
}
