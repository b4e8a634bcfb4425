package io.pathdelay.itests;

import static io.pathdelay.testkit.wire.Wire.DELAY_TEMPLATE;
import static io.pathdelay.testkit.wire.Wire.message;
import static io.pathdelay.testkit.wire.Wire.set;
import static io.pathdelay.testkit.wire.Wire.template;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.pathdelay.core.text.Text;
import io.pathdelay.testkit.karaf.Distribution;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Simulated and malformed traffic against the distribution; see {@code bin/soak}. Four times in the first 40% it is
 * killed in mid-stream. The rest runs unbroken, so that a leak has time to show.
 */
class Soak {
    private static final Duration LENGTH = Duration.ofMinutes(Long.getLong("soak.minutes", 30));
    private static final int KILLS = 4;
    private static final int SAMPLES = 9;
    private static final int MESSAGES_A_SECOND = 200;
    private static final int RECORDS_A_MESSAGE = 20;
    private static final String FLOW = "8/4 12/4 7/2 " + DELAY_TEMPLATE;

    private final Random random = new Random(9951);
    private final AtomicLong sentRecords = new AtomicLong();
    private final AtomicLong sentMessages = new AtomicLong();
    private Distribution app;
    private DatagramSocket router;

    @Test
    void memoryIsFlatAndCountersAddUp(@TempDir Path folder) throws Exception {
        try (Distribution started =
                        new Distribution(folder).javaOptions("-Xmx512m").start();
                DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            app = started;
            router = socket;
            // Sent once only: after a kill, the data is readable only if the template was saved.
            send(router, message(0, 0, 1, template(256, FLOW)));
            for (int kill = 1; kill <= KILLS; kill++) {
                killInMidStream(kill);
            }
            long before = stored();
            sentRecords.set(0);
            sentMessages.set(0);
            List<Long> heap = new ArrayList<>();
            for (int sample = 1; sample <= SAMPLES; sample++) {
                traffic(LENGTH.multipliedBy(6).dividedBy(10L * SAMPLES));
                JsonNode counters = settledCounters();
                heap.add(app.liveHeapBytes() >> 20);
                System.out.printf(
                        "sample %d: heap %d MB, resident %d MB, sent %d, stored %d, malformed %d, socket drops %d%n",
                        sample,
                        heap.get(sample - 1),
                        kilobytes(Files.readString(Path.of("/proc/" + app.pid() + "/status")), "VmRSS:\\s+") / 1024,
                        sentRecords.get(),
                        counters.path("storedRecords").asLong(),
                        counters.path("malformedMessages").asLong(),
                        counters.path("socketDrops").asLong());
                assertThat(stored() - before)
                        .isEqualTo(counters.path("storedRecords").asLong());
            }
            assertThat(heap.get(SAMPLES - 1)).as("live heap in MB: %s", heap).isLessThan(heap.get(SAMPLES / 3) + 16);
        }
    }

    private void killInMidStream(int round) throws Exception {
        long before = stored();
        sentRecords.set(0);
        traffic(LENGTH.dividedBy(10));
        long counted = app.count("storedRecords");
        app.kill();
        long kept = app.start().get("delay?last=1d").at("/rows/0/packets").asLong() - before;
        System.out.printf(
                "kill %d: sent %d, counted as stored %d, kept %d, lost %.2f s of traffic%n",
                round,
                sentRecords.get(),
                counted,
                kept,
                (double) (sentRecords.get() - kept) / (MESSAGES_A_SECOND * RECORDS_A_MESSAGE));
        assertThat(kept).isPositive().isBetween(counted, sentRecords.get());
    }

    /** Waits until everything that was sent has been received, and everything received is accounted for. */
    private JsonNode settledCounters() throws IOException {
        await().atMost(Duration.ofMinutes(1)).untilAsserted(() -> {
            JsonNode counters = app.get("status").path("counters");
            ToLongFunction<String> sum = names -> Text.items(names).stream()
                    .mapToLong(name -> counters.path(name).asLong())
                    .sum();
            assertThat(sum.applyAsLong("messages socketDrops")).isEqualTo(sentMessages.get());
            assertThat(sum.applyAsLong("storedRecords storeDroppedRecords storeRefusedRecords"))
                    .isEqualTo(sum.applyAsLong("delayRecords storeRestoredRecords"));
            assertThat(sentRecords.get() - sum.applyAsLong("delayRecords"))
                    .isBetween(0L, RECORDS_A_MESSAGE * sum.applyAsLong("socketDrops"));
        });
        return app.get("status").path("counters");
    }

    private void traffic(Duration length) throws IOException {
        long start = System.nanoTime();
        for (long turn = 0; turn < length.toMillis() * MESSAGES_A_SECOND / 1000; turn++) {
            LockSupport.parkNanos(start + turn * 1_000_000_000L / MESSAGES_A_SECOND - System.nanoTime());
            byte[] good = message(
                    Instant.now().getEpochSecond() - 1,
                    sentRecords.getAndAdd(RECORDS_A_MESSAGE),
                    1,
                    set(256, records()));
            send(router, good);
            if (turn % 10 == 0) {
                send(router, Arrays.copyOf(good, 2 + random.nextInt(good.length - 2)));
                // From ever new ports: templates that are never used, and data whose template never comes.
                try (DatagramSocket stranger = new DatagramSocket(0, InetAddress.getByName("127.0.0.2"))) {
                    send(stranger, message(0, 0, random.nextInt(1000), template(300, FLOW), set(301, new byte[500])));
                }
            }
        }
    }

    private byte[] records() {
        ByteBuffer records = ByteBuffer.allocate(RECORDS_A_MESSAGE * 42);
        while (records.hasRemaining()) {
            int micros = random.nextInt(10_000);
            records.putInt(0xc6336400 + random.nextInt(4))
                    .putInt(0xcb007100 + random.nextInt(4))
                    .putShort((short) random.nextInt(16))
                    .putInt(random.nextInt(8))
                    .putLong(1)
                    .putInt(micros)
                    .putInt(micros)
                    .putInt(micros)
                    .putLong(micros);
        }
        return records.array();
    }

    private void send(DatagramSocket from, byte[] datagram) throws IOException {
        from.send(new DatagramPacket(datagram, datagram.length, InetAddress.getLoopbackAddress(), app.ipfixPort()));
        sentMessages.incrementAndGet();
    }

    /** Each record has one packet. */
    private long stored() throws IOException {
        return app.get("delay?last=1d").at("/rows/0/packets").asLong();
    }

    private static long kilobytes(String report, String label) {
        return Long.parseLong(Pattern.compile(label + "(\\d+)")
                .matcher(report)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1));
    }
}
