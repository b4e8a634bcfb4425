package io.pathdelay.collector;

import static io.pathdelay.testkit.wire.Wire.join;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TcpTest {
    @TempDir
    Path folder;

    private Rig rig;

    @BeforeEach
    void start() throws IOException {
        rig = new Rig(folder);
    }

    @AfterEach
    void stop() {
        rig.close();
    }

    @Test
    void messagesMaySplitAnywhereAndACutLastOneIsCounted() throws IOException {
        byte[] stream = join(Rig.withTemplate(36), Rig.dataOnly(2), Arrays.copyOf(Rig.dataOnly(1), 30));
        try (Socket router = connect()) {
            router.setTcpNoDelay(true);
            for (byte each : stream) {
                router.getOutputStream().write(each);
            }
        }
        rig.awaitCount("storedRecords", 3);
        rig.awaitCount("malformedMessages", 1);
        rig.awaitCount("connections", 0);
    }

    @Test
    void aStreamThatLosesItsFramingIsClosedAndOthersGoOn() throws IOException {
        try (Socket good = connect();
                Socket bad = connect()) {
            bad.getOutputStream().write("GET / HTTP/1.1\r\n\r\n".getBytes(StandardCharsets.US_ASCII));
            assertThat(bad.getInputStream().read()).isEqualTo(-1);
            good.getOutputStream().write(Rig.withTemplate(36));
            rig.awaitCount("storedRecords", 1);
        }
        assertThat(rig.count("malformedMessages")).isEqualTo(1);
    }

    @Test
    void aStalledStoreMakesTheExporterWaitAndLosesNothing() throws Exception {
        rig.configure("queue.records", 1000);
        rig.stallStore();
        CompletableFuture<Void> sending = CompletableFuture.runAsync(() -> {
            try (Socket router = connect()) {
                router.getOutputStream().write(Rig.withTemplate(36));
                for (int i = 0; i < 200; i++) {
                    router.getOutputStream().write(Rig.dataOnly(100));
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        rig.awaitCount("storePendingRecords", 501);

        rig.resumeStore();

        sending.get(30, TimeUnit.SECONDS);
        rig.awaitCount("storedRecords", 20_001);
    }

    @Test
    void anExporterThatIsNoLongerTrustedIsCutOff() throws IOException {
        try (Socket router = connect()) {
            router.getOutputStream().write(Rig.withTemplate(36));
            rig.awaitCount("storedRecords", 1);
            rig.configure("trusted.exporters", "192.0.2.1");
            router.getOutputStream().write(Rig.dataOnly(1));
            assertThat(router.getInputStream().read()).isEqualTo(-1);
        }
        try (Socket router = connect()) {
            assertThat(router.getInputStream().read()).isEqualTo(-1);
        }
        assertThat(rig.count("untrustedConnections")).isEqualTo(2);
        assertThat(rig.count("messages")).isEqualTo(1);
    }

    @Test
    void oneExporterCannotTakeEveryConnection() throws IOException {
        List<Socket> sockets = new ArrayList<>();
        try {
            while (sockets.size() < 40) {
                sockets.add(connect());
            }
            rig.awaitCount("refusedConnections", 8);
            assertThat(rig.count("connections")).isEqualTo(32);
        } finally {
            for (Socket socket : sockets) {
                socket.close();
            }
        }
    }

    private Socket connect() throws IOException {
        Socket socket = new Socket(Rig.LOOPBACK, rig.port);
        socket.setSoTimeout(30_000);
        return socket;
    }
}
