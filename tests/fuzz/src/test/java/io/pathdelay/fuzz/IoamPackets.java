package io.pathdelay.fuzz;

import static io.pathdelay.testkit.wire.Wire.hex;
import static org.assertj.core.api.Assertions.assertThat;

import io.pathdelay.core.model.Delay;
import io.pathdelay.core.model.ExportContext;
import io.pathdelay.core.packets.PacketSample;
import io.pathdelay.core.status.Counters;
import io.pathdelay.core.status.CountingTally;
import io.pathdelay.core.store.TimeRange;
import io.pathdelay.ioam.ids.IdMap;
import io.pathdelay.ioam.meter.ImportPass;
import io.pathdelay.ioam.meter.MeterCounters;
import io.pathdelay.ioam.meter.MeterSettings;
import io.pathdelay.ioam.meter.MeteredRecord;
import io.pathdelay.ioam.meter.TimeFormats;
import io.pathdelay.ioam.trace.PacketOutcome;
import io.pathdelay.testkit.wire.Packets;
import io.pathdelay.testkit.wire.TracedPacket;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Gives the IOAM meter any bytes, as a captured packet and as a sampled frame. */
final class IoamPackets {
    private static final long NOW = 1_800_000_000;
    private static final MeterSettings SETTINGS =
            new MeterSettings(10_000, TimeFormats.parse("1 ptp, 2 ntp"), 100, IdMap.EMPTY);

    private IoamPackets() {}

    static void meter(byte[] input) {
        List<MeteredRecord> records = new ArrayList<>();
        CountingTally tally = new CountingTally();
        ImportPass pass = new ImportPass(SETTINGS, records::add, tally);
        pass.packet(input, 0, input.length, NOW * 1000);
        ExportContext context = new ExportContext(null, 0, 0, 256, NOW * 1000, 0, "");
        pass.sample(new PacketSample(context, 0, PacketSample.Layer.ETHERNET, input, 0, input.length));
        pass.finish();

        assertThat(Stream.of(PacketOutcome.values())
                        .mapToLong(outcome -> tally.get(outcome.counter()))
                        .sum())
                .as("each packet has one outcome")
                .isEqualTo(tally.get(MeterCounters.PACKETS));
        assertThat(records)
                .hasSize((int) tally.get(Counters.DELAY_RECORDS))
                .hasSizeGreaterThanOrEqualTo(tally.get(PacketOutcome.MEASURED.counter()) == 0 ? 0 : 2);
        for (MeteredRecord metered : records) {
            assertThat(metered.record().timeMillis()).isBetween(TimeRange.ALL.fromMillis(), TimeRange.ALL.toMillis());
            Delay delay = metered.record().delay();
            if (!delay.isSuspect()) {
                assertThat(delay.maxNanos()).isBetween(0L, (1L << 31) * 1000);
                assertThat(delay.sumLow() / delay.packets()).isBetween(delay.minNanos(), delay.maxNanos());
            }
        }
    }

    static List<byte[]> seeds() {
        byte[] customer = Packets.ipv4("198.51.100.7", 1, 0, Packets.udp(1, 53, new byte[0]));
        // Wide ids and times, and a snapshot of one word in the older entry.
        byte[] wide = hex("3b09 0100 3146 0000 007b 3000 30c00200"
                + "6b49d200 00000009 3e01020304050603 00000020 00000021 00ffffff"
                + "6b49d200 00000001 3f01020304050602 00000015 ffffffff 01000007 736e6170"
                + "0102 0000");
        return List.of(
                new TracedPacket().node(1, NOW, 5).silentNode().node(3, NOW, 90).bytes(),
                new TracedPacket()
                        .namespace(1)
                        .node(1, NOW, 5)
                        .node(2, NOW, 1)
                        .overflowed()
                        .bytes(),
                Packets.ethernet(
                        "8100 0001 86dd",
                        new TracedPacket()
                                .namespace(2)
                                .node(1, NOW + 2_208_988_800L, 5)
                                .node(2, NOW + 2_208_988_801L, 1)
                                .carrying(4, customer)
                                .bytes()),
                Packets.ipv6("2001:db8::1", 0, wide));
    }
}
