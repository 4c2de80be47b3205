package dev.meanpath.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Columns, rows and cells that must be neither misread nor passed over in silence. */
class UntidyTablesTest {
    private static final String LEVY = "--method levy " + Run.TRADE;

    @TempDir
    Path folder;

    @Test
    void quotedHeaderMayHoldALineBreak() {
        assertThat(Run.book("id,\"Desk\nnotes\",strike\na,none,90\n", LEVY).out())
                .isEqualTo(Run.book("id,strike\na,90\n", LEVY).out());
    }

    @Test
    void everyIgnoreColumnCounts() {
        String book = "id,strike,qty,divident\na,90,5,0.1\n";
        assertThat(Run.book(book, LEVY + " --ignore-column qty").err()).contains("--ignore-column 'divident'");
        assertThat(Run.book(book, LEVY + " --ignore-column qty --ignore-column divident")
                        .status())
                .isZero();
    }

    @Test
    void rowThatUsesATermWeLackSaysWhatItsPriceLeavesOut() {
        String book = "id,strike,exercise,barrier,cap\na,90,american,130,15\nb,90,European,,0\n";
        List<String> warnings = Run.book(book, LEVY).column("warning");
        assertThat(warnings.get(0)).contains("leaves out exercise, barrier, cap");
        assertThat(warnings.get(1)).isEmpty();
        assertThat(Run.book(book, LEVY + " --ignore-column exercise,barrier,cap")
                        .column("warning"))
                .containsOnly("");
    }

    @ParameterizedTest
    @ValueSource(strings = {"#REF!", "#N/A", "#VALUE!", "tbd", "?"})
    void unreadableExpiryInAMarketFailsOnlyItsTrades(String expiry) throws IOException {
        Path market = file("underlying,expiry,price,vol\nWTI," + expiry + ",70,0.4\nGOLD,n/a,2000,0.2\n");
        List<String> errors = Run.book(
                        "id,underlying\na,WTI\nb,GOLD\n",
                        "--type call --strike 70 --expiry 1 --fixings 2 --market " + market)
                .column("error");
        assertThat(errors.get(0)).contains("expiry is '" + expiry + "'");
        assertThat(errors.get(1)).isEmpty();
    }

    @Test
    void scenariosMayHaveNotesAndATotal() throws IOException {
        Run run = underScenarios("scenario,spot,notes\nup,10%,a rally\ndown,-5%,\nTotal,5%,\n");
        assertThat(run.out())
                .isEqualTo(underScenarios("scenario,spot\nup,10%\ndown,-5%\n").out());
        assertThat(run.err()).contains("ignoring unknown columns: notes", "line 4 is a total");
        assertThat(underScenarios("scenario,spot\nup,10%\nTotal,-40%\n").column("scenario"))
                .containsExactly("base", "up", "Total");
        assertThat(underScenarios("scenario,spot,vol_bump\nup,10%,1%\n").err())
                .contains("column 'vol_bump' is unknown");
    }

    @Test
    void lowerVolGetsThePathsThatItsSmileNeeds() throws IOException {
        Run run = Run.book(
                "model,jump_rate,jump_mean,jump_vol\nmerton,1,-0.1,0.1\n",
                Run.TRADE + " --scenarios " + file("scenario,vol\ndown,-5%\nup,5%\n"));
        List<Long> paths = run.column("paths").stream().map(Long::valueOf).toList();
        assertThat(run.column("warning")).containsExactly("", "", "");
        assertThat(paths.get(1)).isGreaterThan(paths.get(0));
        assertThat(paths.get(2)).isEqualTo(paths.get(0));
    }

    private Run underScenarios(String scenarios) throws IOException {
        return Run.book("id,strike\na,90\n", LEVY + " --scenarios " + file(scenarios));
    }

    private Path file(String text) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "table", ".csv"), text);
    }
}
