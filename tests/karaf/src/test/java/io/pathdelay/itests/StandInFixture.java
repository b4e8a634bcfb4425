package io.pathdelay.itests;

import static org.assertj.core.api.Assertions.assertThat;

import io.pathdelay.host.OpenNms;
import io.pathdelay.testkit.Ports;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.extension.TestWatcher;

/**
 * One running OpenNMS for the tests of a class, in which flows never stop. No test may lose one. After a test has
 * failed, the next gets a fresh OpenNMS, so that one failure hides nothing.
 */
@Tag("slow")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class StandInFixture {
    final int collectorPort = Ports.free();
    StockKaraf karaf;
    OpenNms openNms;
    Operator operator;

    @RegisterExtension
    final TestWatcher failures = new TestWatcher() {
        @Override
        public void testFailed(ExtensionContext test, Throwable cause) {
            stopOpenNms();
        }
    };

    private final String karafVersion;
    private final String apiVersion;

    StandInFixture(String karafVersion, String apiVersion) {
        this.karafVersion = karafVersion;
        this.apiVersion = apiVersion;
    }

    @BeforeEach
    void startOpenNms() throws IOException {
        if (karaf == null) {
            karaf = new StockKaraf(karafVersion, apiVersion);
            openNms = karaf.openNms();
            operator = new Operator(karaf);
            Files.writeString(
                    karaf.file("etc/io.pathdelay.collector.cfg"), "tcp.port = off\nudp.port = " + collectorPort);
            Files.writeString(karaf.file("etc/io.pathdelay.analysis.cfg"), "alarms.period = 2s");
            karaf.boot();
        }
    }

    @AfterEach
    void noFlowWasLost() {
        assertThat(openNms.faults()).isEmpty();
    }

    @AfterAll
    void stopOpenNms() {
        if (karaf != null) {
            karaf.close();
            karaf = null;
        }
    }
}
