package io.pathdelay.analysis.alarm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.pathdelay.analysis.internal.AnalysisComponent;
import io.pathdelay.core.internal.Core;
import io.pathdelay.core.names.NameTable;
import io.pathdelay.core.runtime.LocalServices;
import io.pathdelay.core.runtime.Services;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.testkit.store.MemoryStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AlarmCheckerTest {

    private volatile Instant now = Instant.parse("2026-04-02T12:00:00Z");

    @Test
    void noStoreIsAWarningAndAnOverdueCheckIsAFault(@TempDir Path etc) throws IOException {
        Files.writeString(etc.resolve("io.pathdelay.analysis.cfg"), "alarms.period = 1h");
        Services services = new LocalServices();
        try (Core core = new Core(etc);
                AnalysisComponent analysis = new AnalysisComponent(
                        services,
                        core.configuration(),
                        core.monitor(),
                        new NameTable(0),
                        ((InstantSource) () -> now).withZone(ZoneOffset.UTC))) {
            analysis.start();
            AlarmChecker checker = services.follow(AlarmChecker.class).get();
            assertThat(checker.status().state()).isEqualTo(PartStatus.State.WARNING);

            services.publish(DelayStore.class, new MemoryStore());
            assertThat(checker.status().state()).isEqualTo(PartStatus.State.OK);
            await().untilAsserted(() -> {
                now = now.plus(Duration.ofMinutes(66));
                assertThat(checker.status().state()).isEqualTo(PartStatus.State.FAULT);
            });
            assertThat(checker.status().summary()).contains("has not ended");
        }
    }
}
