package dev.meanpath.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.meanpath.contract.AsianChooser;
import dev.meanpath.contract.Contract;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import org.junit.jupiter.api.Test;

class SplitSimulationTest {
    private static final Contract CHOOSER = AsianChooser.of(Catalogue.CALL, 0.5);

    @Test
    void anySplitGivesTheBitsOfOneRun() throws Exception {
        for (Pricer base : Catalogue.estimators()) {
            Pricer pricer = base.paths(20_001);
            SplitSimulation split = pricer.split(CHOOSER, Catalogue.MARKET);
            PartialValuation middle = sent(split.run(3, 21));
            PartialValuation whole = middle.merge(split.run(21, split.blocks())).merge(sent(split.run(0, 3)));
            assertThat(split.finish(whole)).isEqualTo(pricer.price(CHOOSER, Catalogue.MARKET));
        }
    }

    @Test
    void gapsRepeatsAndStrangersAreRefused() {
        Pricer pricer = Pricer.monteCarlo().paths(2560);
        SplitSimulation split = pricer.split(CHOOSER, Catalogue.MARKET);
        PartialValuation first = split.run(0, 4);
        assertThatThrownBy(() -> first.merge(first)).hasMessageContaining("adjoin");
        assertThatThrownBy(() -> split.finish(first)).hasMessageContaining("merge all from 0 to 10");
        assertThatThrownBy(() -> first.merge(
                        pricer.seed(2).split(CHOOSER, Catalogue.MARKET).run(4, 10)))
                .hasMessageContaining("another simulation");
        assertThatThrownBy(() -> first.merge(
                        pricer.split(CHOOSER, Catalogue.MARKET.withSpot(99)).run(4, 10)))
                .hasMessageContaining("another simulation");
        assertThatThrownBy(() -> Pricer.monteCarlo().split(CHOOSER, Catalogue.MARKET))
                .hasMessageStartingWith("paths is missing");
    }

    private static PartialValuation sent(PartialValuation partial) throws Exception {
        var bytes = new ByteArrayOutputStream();
        try (var out = new ObjectOutputStream(bytes)) {
            out.writeObject(partial);
        }
        return (PartialValuation) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    }
}
