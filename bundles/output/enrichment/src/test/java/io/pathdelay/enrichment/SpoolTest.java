package io.pathdelay.enrichment;

import static org.assertj.core.api.Assertions.assertThat;

import io.pathdelay.core.model.Delay;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.IpAddress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpoolTest {
    @TempDir
    Path folder;

    @Test
    void recordsComeBackWhole() throws IOException {
        DelayRecord full = Flow.numbered(1)
                .record(3, new Delay(7, 1, -2, Delay.ABSENT, 9, Delay.Basis.MEAN, Delay.Suspicion.NEGATIVE_DELAY));
        for (Dimension dimension : Dimension.ALL) {
            full = full.with(
                    dimension,
                    switch (dimension.kind()) {
                        case ADDRESS ->
                            IpAddress.parse("ff02::" + dimension.key().length());
                        case NUMBER -> dimension.key().length();
                        case TEXT -> dimension.key() + " é😀".repeat(20_000);
                        case TEXT_SET -> List.of(dimension.key(), "");
                    });
        }
        List<DelayRecord> records = List.of(full, Flow.numbered(2).record());
        try (Spool spool = new Spool(folder.resolve("spool"))) {
            spool.write(List.of(Spool.Batch.of(4, records)));
        }
        try (Spool spool = new Spool(folder.resolve("spool"))) {
            assertThat(spool.sizes().get(4L).records()).isEqualTo(2);
            assertThat(spool.read(4)).isEqualTo(records);
        }
    }

    @Test
    void theFileStaysSmallWhileRecordsPassAndSomeLinger() throws IOException {
        List<DelayRecord> records =
                Flow.range(0, 1000).stream().map(Flow::record).toList();
        Path file = folder.resolve("spool");
        try (Spool spool = new Spool(file)) {
            for (int id = 0; id < 300; id++) {
                spool.write(List.of(Spool.Batch.of(id, records)));
                spool.write(List.of(Spool.Batch.of(id, records.subList(0, id % 2))));
            }
            assertThat(spool.sizes()).hasSize(150);
        }
        assertThat(Files.size(file)).isLessThan(20L * Spool.Batch.of(0, records).content().length);
    }
}
