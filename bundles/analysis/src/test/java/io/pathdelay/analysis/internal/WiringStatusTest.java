package io.pathdelay.analysis.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.pathdelay.analysis.Lab;
import io.pathdelay.analysis.alarm.ManualChecks;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.status.PartStatus;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** The doctor shows this part's summary as the cure while its gauge {@code unwiredInterfaces} is not 0. */
class WiringStatusTest {
    private final Lab lab = new Lab();

    @Test
    void unknownWiringSaysWhatToExport() throws IOException {
        for (int minute = 40; minute < 60; minute++) {
            lab.write(Lab.report(1, minute, 1, 0), Lab.report(2, minute, 2, 700).with(Dimension.SOURCE, "192.0.2.200"));
        }

        PartStatus wiring = wiring();

        assertThat(wiring.gauges()).containsEntry("unwiredInterfaces", 1L);
        assertThat(wiring.summary())
                .startsWith("No link is known into 192.0.2.2")
                .contains("interfaces (elements 10 and 14)", "next hop (15 or 62)", "TTL", "pathdelay-links.csv");
        assertThat(lab.get("links").at("/notes/0").asText()).isEqualTo(wiring.summary());
    }

    @Test
    void passportModeIsCalledNormal() throws IOException {
        lab.flow(1, 40, 60, "4:900");

        assertThat(wiring().summary()).contains("normal in passport mode");
    }

    @Test
    void knownWiringNeedsNoAdvice() throws IOException {
        lab.flow(1, 40, 60, "1:0 2:400 3:900");

        PartStatus wiring = wiring();

        assertThat(wiring.summary()).isEqualTo("2 links");
        assertThat(wiring.gauges()).containsEntry("unwiredInterfaces", 0L);
    }

    private PartStatus wiring() throws IOException {
        return lab.run(core -> {
            ManualChecks.check(lab.services);
            return core.monitor().report().parts().stream()
                    .filter(part -> part.name().equals("wiring"))
                    .findFirst()
                    .orElseThrow();
        });
    }
}
