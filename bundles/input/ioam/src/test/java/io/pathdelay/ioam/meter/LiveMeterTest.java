package io.pathdelay.ioam.meter;

import static org.assertj.core.api.Assertions.assertThat;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.ExportContext;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.packets.PacketSample;
import io.pathdelay.core.status.CountingTally;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.ioam.ids.IdMap;
import io.pathdelay.testkit.wire.Packets;
import io.pathdelay.testkit.wire.TracedPacket;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class LiveMeterTest {
    private static final long START = 1_800_000_000;

    private final List<DelayRecord> records = new ArrayList<>();
    private long clockMillis;
    private final LiveMeter meter = new LiveMeter(
            settings("posix"), batch -> batch.forEach(metered -> records.add(metered.record())), () -> clockMillis);

    @Test
    void samplesThatComeInLateBatchesGiveOneRecordForEachInterval() {
        sample("192.0.2.1", 1);
        sample("192.0.2.2", 500);
        pass(71);
        sample("192.0.2.1", 9);
        sample("192.0.2.1", 11);
        pass(1);
        assertThat(records).isEmpty();

        sample("192.0.2.1", 12);
        pass(1);
        assertThat(packetsByInterval()).containsExactly("0: 2");
        assertThat(records.get(0).samplingInterval()).isEqualTo(10);
        assertThat(records.get(0).context().exporter()).hasToString("192.0.2.1");
    }

    @Test
    void anExporterThatFallsSilentHasItsLastIntervalClosed() {
        sample("192.0.2.1", 1);
        pass(LiveMeter.SILENCE.toSeconds());
        assertThat(packetsByInterval()).containsExactly("0: 1");
        assertThat(meter.status().gauges()).containsEntry("ioamOpenFlows", 0L);
    }

    @Test
    void aStragglerAndAStopLoseNothing() {
        sample("192.0.2.1", 1);
        sample("192.0.2.1", 25);
        pass(1);
        sample("192.0.2.1", 1);
        meter.stop();
        sample("192.0.2.1", 35);

        assertThat(packetsByInterval()).containsExactly("0: 1", "20: 1", "0: 1", "30: 1");
        assertThat(records).doesNotHaveDuplicates();
    }

    @Test
    void aTimeFarAheadDoesNotStayInTheTable() {
        sample("192.0.2.1", 86_400);
        sample("192.0.2.1", 1);
        pass(1);
        assertThat(packetsByInterval()).containsExactly("86400: 1");
    }

    @Test
    void aWrongFormatIsAWarningUntilItIsCorrected() {
        meter.apply(settings("ntp"));
        sample("192.0.2.1", 1);
        assertThat(meter.status().state()).isEqualTo(PartStatus.State.WARNING);
        assertThat(meter.status().summary()).endsWith("put '123 posix' in ioam.time.formats");

        meter.apply(settings("posix"));
        assertThat(meter.status().state()).isEqualTo(PartStatus.State.OK);
    }

    private static MeterSettings settings(String formats) {
        return new MeterSettings(10_000, TimeFormats.parse(formats), 100, IdMap.EMPTY);
    }

    private void sample(String exporter, long second) {
        byte[] packet = new TracedPacket()
                .node(1, START + second, 0)
                .node(2, START + second, 40)
                .bytes();
        byte[] padded = Arrays.copyOf(Packets.ethernet("8100 0007 86dd", packet), 300);
        ExportContext context = new ExportContext(IpAddress.parse(exporter), 1, 0, 256, (START + 80) * 1000, 0, "");
        meter.sample(
                new PacketSample(context, 10, PacketSample.Layer.ETHERNET, padded, 0, padded.length),
                new CountingTally());
    }

    private void pass(long seconds) {
        clockMillis += 1000 * seconds;
        meter.closeIntervals();
    }

    private List<String> packetsByInterval() {
        return records.stream()
                .filter(record -> record.values().has(Dimension.PREVIOUS_NODE))
                .map(record -> (record.startMillis() / 1000 - START) + ": "
                        + record.delay().packets())
                .toList();
    }
}
