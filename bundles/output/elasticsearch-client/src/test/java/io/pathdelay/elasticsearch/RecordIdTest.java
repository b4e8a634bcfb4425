package io.pathdelay.elasticsearch;

import static org.assertj.core.api.Assertions.assertThat;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.DimensionValues;
import io.pathdelay.core.model.ExportContext;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.testkit.RecordBuilder;
import java.util.List;
import org.junit.jupiter.api.Test;

class RecordIdTest {
    private static final ExportContext CONTEXT =
            new ExportContext(IpAddress.parse("192.0.2.1"), 4000, 1, 256, 9000, 7, "rfc9951");

    private static DelayRecord record(int ordinal, long meanMicros) {
        DimensionValues values = DimensionValues.builder()
                .set(Dimension.COMMUNITY, List.of("64500:1"))
                .build();
        return new DelayRecord(
                CONTEXT, ordinal, 1000, 2000, 0, RecordBuilder.micros(5, meanMicros, 1, 900), values, null);
    }

    @Test
    void staysWhatEarlierReleasesStored() {
        assertThat(RecordId.of(record(0, 10))).isEqualTo("WEG4EXO-ofxguoLSuVZG");
    }

    @Test
    void ignoresTheApplication() {
        assertThat(RecordId.of(record(0, 10).with(Dimension.APPLICATION, "https")))
                .isEqualTo(RecordId.of(record(0, 10)));
    }

    @Test
    void ignoresWhatTheFirstReleaseDidNotReadFromTheSameBytes() {
        assertThat(RecordId.of(record(0, 10).with(Dimension.FLOW_DIRECTION, 1).with(Dimension.MPLS_LABEL, 16)))
                .isEqualTo(RecordId.of(record(0, 10)));
    }

    @Test
    void tellsRecordsApart() {
        assertThat(List.of(
                        RecordId.of(record(0, 10)),
                        RecordId.of(record(1, 10)),
                        RecordId.of(record(0, 11)),
                        RecordId.of(record(0, 10), "import"),
                        RecordId.of(record(0, 10).with(Dimension.SOURCE_PORT, 80)),
                        RecordId.of(record(0, 10).with(Dimension.DESTINATION_PORT, 80)),
                        RecordId.of(record(0, 10).with(Dimension.COMMUNITY, List.of("64500", ":1")))))
                .doesNotHaveDuplicates();
    }
}
