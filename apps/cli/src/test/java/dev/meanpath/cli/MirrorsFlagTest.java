package dev.meanpath.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MirrorsFlagTest {
    private static final String TRADE = Run.TRADE + " --fixings 252 --method mc";

    @TempDir
    Path folder;

    @Test
    void flagSetsTheFamilyAndPathsCountEveryPath() {
        String price = "price --format csv --paths 200001 " + TRADE;
        assertThat(Run.of(price + " --mirrors 2").out()).isEqualTo(Run.of(price).out());
        Run auto = Run.of(price + " --mirrors AUTO");
        assertThat(auto.out()).isEqualTo(Run.of(price + " --mirrors 64").out());
        assertThat(auto.column("paths")).containsExactly("200064");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "1", "12", "512", "-4", "many", "99999999999"})
    void badSizeIsWrongUsage(String size) {
        Run run = Run.book("quantity\n1\n", TRADE + " --mirrors " + size);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("mirrors", size, "power of two");
    }

    /** This base stays in pairs, where a run that was given its path count would take families. */
    @Test
    void scenariosKeepTheBasesFamilySize() throws IOException {
        Path file = Files.writeString(folder.resolve("shifts.csv"), "scenario,spot\ntick,0.01%\n");
        Run run = Run.book("quantity\n1\n", TRADE + " --mirrors auto --tolerance 0.0025 --scenarios " + file);
        double delta = Run.of("price --greeks --format csv " + TRADE + " --method exact")
                .number("delta");
        assertThat(Long.parseLong(run.column("paths").get(0))).isGreaterThan(30_000);
        // Other draws would move the price by about half as much as the shift does.
        assertThat(Double.parseDouble(run.column("change").get(1))).isCloseTo(0.01 * delta, withinPercentage(1));
    }
}
