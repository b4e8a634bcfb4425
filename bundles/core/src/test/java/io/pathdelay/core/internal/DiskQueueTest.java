package io.pathdelay.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.pipeline.DelaySink;
import io.pathdelay.core.pipeline.DelaySinks;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.store.StoreException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Records that wait for a store that is down. */
class DiskQueueTest {
    private static final DelaySink DOWN = records -> {
        throw new StoreException("connection refused");
    };

    @TempDir
    Path folder;

    private final List<DelayRecord> stored = Collections.synchronizedList(new ArrayList<>());

    @Test
    void moreThanTheMemoryHoldsWaitsOnDiskAndSurvivesARestart() throws IOException {
        Files.writeString(folder.resolve("io.pathdelay.core.cfg"), "queue.records = 1000");
        List<DelayRecord> sent = new ArrayList<>();
        try (Core core = new Core(folder)) {
            core.fanOut().attach(DelaySinks.Destination.STORE, DOWN);
            for (int i = 0; i < 3; i++) {
                await().until(core.fanOut()::hasRoom);
                List<DelayRecord> records = records(sent.size(), 500);
                sent.addAll(records);
                core.fanOut().offer(records);
            }
            assertThat(queue(core).gauges()).containsEntry("storePendingRecords", 1500L);
            assertThat(queue(core).summary()).contains("on disk", "connection refused");
        }
        try (Core core = restartWithStore()) {
            await().until(() -> queue(core).state() == PartStatus.State.OK);
            assertThat(core.monitor().report().count("storeRestoredRecords")).isEqualTo(1500);
        }
        assertThat(stored.stream()
                        .sorted(Comparator.comparingInt(DelayRecord::ordinal))
                        .toList())
                .isEqualTo(sent);
        assertThat(folder.resolve("queue")).isEmptyDirectory();
    }

    @Test
    void aFullDiskQueueSaysSoAndDropsAreCounted() throws IOException {
        Files.writeString(folder.resolve("io.pathdelay.core.cfg"), "queue.records = 1000\nqueue.disk.size = 8KB");
        try (Core core = new Core(folder)) {
            core.fanOut().offer(records(0, 1200));
            await().until(() -> queue(core).summary().contains("is used up"));
            assertThat(core.monitor().report().count("storeDroppedRecords")).isEqualTo(200);
            assertThat(queue(core).gauges()).containsEntry("storePendingRecords", 1000L);
        }
    }

    @Test
    void aDamagedFileIsCountedAndANewerOneIsLeft() throws IOException {
        try (Core core = new Core(folder)) {
            core.fanOut().offer(records(0, 2));
        }
        Files.write(folder.resolve("queue/000000000007-5.v1"), new byte[40]);
        Path newer = Files.writeString(folder.resolve("queue/000000000008-5.v2"), "later");
        try (Core core = restartWithStore()) {
            await().until(() -> stored.size() == 2);
            assertThat(core.monitor().report().count("storeDroppedRecords")).isEqualTo(5);
            assertThat(queue(core).summary()).contains("newer Path Delay");
        }
        assertThat(newer).hasContent("later");
    }

    private Core restartWithStore() {
        Core core = new Core(folder);
        core.fanOut().attach(DelaySinks.Destination.STORE, records -> {
            stored.addAll(records);
            return 0;
        });
        return core;
    }

    private static List<DelayRecord> records(int first, int count) {
        DelayRecord model = FanOutTest.records(1).get(0).with(Dimension.VRF, "blue");
        return IntStream.range(first, first + count)
                .mapToObj(i -> new DelayRecord(model.context(), i, 1, 2, 1000, model.delay(), model.values(), null))
                .toList();
    }

    private static PartStatus queue(Core core) {
        return core.monitor().report().parts().stream()
                .filter(part -> part.name().equals("store queue"))
                .findFirst()
                .orElseThrow();
    }
}
