package io.pathdelay.collector;

import static io.pathdelay.testkit.wire.Wire.hex;
import static io.pathdelay.testkit.wire.Wire.join;
import static io.pathdelay.testkit.wire.Wire.message;
import static io.pathdelay.testkit.wire.Wire.set;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.pathdelay.core.status.PartStatus;
import io.pathdelay.testkit.ShippedSettings;
import java.io.IOException;
import java.net.DatagramSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UdpTest {
    @TempDir
    Path folder;

    private Rig rig;
    private DatagramSocket router;

    @BeforeEach
    void start() throws IOException {
        rig = new Rig(folder);
        router = new DatagramSocket(0, Rig.LOOPBACK);
    }

    @AfterEach
    void stop() {
        router.close();
        rig.close();
    }

    @Test
    void badDatagramsAreCountedAndDoNotStopTheListener() throws IOException {
        rig.send(router, new byte[0]);
        rig.send(router, Arrays.copyOf(Rig.withTemplate(1), 40));
        rig.send(router, join(hex("0009"), new byte[30]));
        rig.send(router, Rig.withTemplate(36));
        rig.send(router, Rig.dataOnly(2000));

        rig.awaitCount("storedRecords", 2001);
        assertThat(rig.count("malformedMessages")).isEqualTo(2);
        assertThat(rig.count("netflow9Messages")).isEqualTo(1);
        assertThat(rig.store.all().get(0).context().port()).isEqualTo(router.getLocalPort());
    }

    @Test
    void aBurstWaitsUndecodedWhileTheQueueHasNoRoomAndIsThenStored() throws IOException {
        sendBurstIntoFullQueue();
        rig.resumeStore();
        rig.awaitCount("storedRecords", 601 + 10 * 400);
        assertThat(rig.count("waitingDatagrams") + rig.count("storeDroppedRecords"))
                .isZero();
    }

    @Test
    void whatWaitsIsDecodedWhenTheCollectorStops() throws IOException {
        sendBurstIntoFullQueue();
        rig.resumeStore();
        rig.collector.close();
        assertThat(rig.count("delayRecords")).isEqualTo(601 + 10 * 400);
    }

    @Test
    void onlyTrustedExportersAreParsedAndTrustChangesAtOnce() throws IOException {
        rig.configure("trusted.exporters", "192.0.2.0/24");
        rig.send(router, Rig.withTemplate(1));
        rig.send(router, new byte[3]);
        rig.awaitCount("untrustedMessages", 2);
        assertThat(rig.count("messages")).isZero();
        assertThat(rig.part("trust").summary()).startsWith("Refused 127.0.0.1 (2)");

        rig.configure("trusted.exporters", "192.0.2.0/24, 127.0.0.1");
        rig.send(router, Rig.withTemplate(36));

        rig.awaitCount("storedRecords", 1);
        assertThat(rig.part("trust").state()).isEqualTo(PartStatus.State.OK);
    }

    @Test
    void aPortThatIsTakenIsRefusedAndTheOldOneGoesOn() throws IOException {
        assertThatThrownBy(() -> rig.configure("udp.port", router.getLocalPort()))
                .hasMessageContaining("Cannot listen on UDP 127.0.0.1:");
        rig.send(router, Rig.withTemplate(36));
        rig.awaitCount("storedRecords", 1);
        assertThat(rig.part("collector").summary()).contains("UDP 127.0.0.1:" + rig.port, "buffer");
    }

    @Test
    void aPortThatIsTakenAtTheStartIsOpenedOnceItIsFree() throws IOException {
        rig.collector.close();
        try (DatagramSocket other = new DatagramSocket(rig.port, Rig.LOOPBACK)) {
            rig.startCollector();
            assertThat(rig.part("collector").state()).isEqualTo(PartStatus.State.WARNING);
        }
        await().until(() -> rig.part("collector").state() == PartStatus.State.OK);
        rig.send(router, Rig.withTemplate(36));
        rig.awaitCount("storedRecords", 1);
    }

    @Test
    void templatesAreSavedWhileRunningAndSurviveARestart() throws IOException {
        rig.send(router, Rig.withTemplate(36));
        await().until(() -> Files.exists(folder.resolve("pathdelay/templates.state")));
        rig.collector.close();
        rig.startCollector();

        rig.send(router, Rig.dataOnly(2));

        rig.awaitCount("storedRecords", 3);
    }

    @Test
    void aStalledStoreGivesCountedDropsAndThenRecovers() throws IOException {
        rig.configure("queue.records", 1000);
        rig.stallStore();
        rig.send(router, Rig.withTemplate(36));
        rig.send(router, Rig.dataOnly(1500));
        rig.awaitCount("storeDroppedRecords", 501);

        rig.resumeStore();
        rig.awaitCount("storedRecords", 1000);
        rig.send(router, Rig.dataOnly(10));
        rig.awaitCount("storedRecords", 1010);
    }

    @Test
    void whatABurstLosesInTheKernelIsCounted() throws IOException {
        assumeTrue(Files.exists(Path.of("/proc/net/udp")), "Only Linux reports socket drops");
        rig.configure("udp.buffer", "4KB");
        assertThat(rig.part("collector").summary()).contains("buffer 4KB");
        byte[] datagram = message(0, 0, 1, set(4, new byte[1400]));
        int sent = 0;
        while (sent < 500_000 && rig.count("socketDrops") == 0) {
            for (int i = 0; i < 1000; i++, sent++) {
                rig.send(router, datagram);
            }
        }
        long total = sent;
        await().untilAsserted(() ->
                assertThat(rig.count("messages") + rig.count("socketDrops")).isEqualTo(total));
        assertThat(rig.count("socketDrops")).isPositive();
    }

    @Test
    void settingsAreShippedAndDocumented() throws IOException {
        ShippedSettings.check(rig.collector);
    }

    /** Four times what the queue holds. */
    private void sendBurstIntoFullQueue() throws IOException {
        rig.configure("queue.records", 1000);
        rig.configure("queue.disk.size", 0);
        rig.stallStore();
        rig.send(router, Rig.withTemplate(36));
        rig.send(router, Rig.dataOnly(600));
        rig.awaitCount("storePendingRecords", 601);
        for (int sent = 1; sent <= 10; sent++) {
            rig.send(router, Rig.dataOnly(400));
            rig.awaitCount("waitingDatagrams", sent);
        }
    }
}
