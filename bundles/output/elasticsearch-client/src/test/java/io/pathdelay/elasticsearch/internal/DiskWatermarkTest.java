package io.pathdelay.elasticsearch.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.pathdelay.core.text.Sizes;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiskWatermarkTest {
    @ParameterizedTest
    @CsvSource({
        "100GB, 90%, -1, 10GB",
        "100GB, 0.75, -1, 25GB",
        "100GB, 87.5%, 150GB, 12.5GB",
        "20TB, 90%, 150GB, 150GB",
        "100GB, 500mb, -1, 500MB",
        "100GB, 1.5g, 150GB, 1.5GB",
        "100GB, 2048b, -1, 2KB"
    })
    void readsEveryFormOfAWatermark(String disk, String watermark, String headroom, String free) {
        assertThat(DiskWatermark.demandedFreeBytes(Sizes.parse(disk), watermark, headroom))
                .isEqualTo(Sizes.parse(free));
    }
}
