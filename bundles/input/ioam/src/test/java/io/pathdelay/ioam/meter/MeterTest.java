package io.pathdelay.ioam.meter;

import static io.pathdelay.core.model.Dimension.NEXT_HOP;
import static io.pathdelay.core.model.Dimension.NODE;
import static io.pathdelay.core.model.Dimension.PREVIOUS_NODE;
import static io.pathdelay.core.model.Dimension.TRACE_PATH;
import static io.pathdelay.testkit.wire.Wire.hex;
import static io.pathdelay.testkit.wire.Wire.join;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pathdelay.core.model.Delay;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.status.Counters;
import io.pathdelay.core.status.CountingTally;
import io.pathdelay.core.totals.SignedDelay;
import io.pathdelay.ioam.ids.IdMap;
import io.pathdelay.ioam.trace.PacketOutcome;
import io.pathdelay.testkit.wire.Packets;
import io.pathdelay.testkit.wire.TracedPacket;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeterTest {
    private static final long NOW = 1_800_000_000;
    private static final long NTP_NOW = NOW + 2_208_988_800L;
    private static final long UNAVAILABLE = 0xffffffffL;

    private final List<DelayRecord> records = new ArrayList<>();
    private final CountingTally tally = new CountingTally();
    private String formats = "posix";

    @Test
    void eachNodeGetsARecordWithItsDelayAndItsPlaceOnThePath() {
        meter(
                new TracedPacket().node(1, NOW, 999_990).node(2, NOW + 1, 10).node(3, NOW + 1, 100),
                new TracedPacket().node(1, NOW, 0).node(2, NOW, 30).node(3, NOW, 31));

        assertThat(records)
                .extracting(DelayRecord::delay)
                .containsExactly(sound(2, 0, 0, 0), sound(2, 50, 20, 30), sound(2, 141, 31, 110));
        assertThat(records.get(1).values())
                .hasToString("{NODE=100::2, INGRESS_INTERFACE=21, EGRESS_INTERFACE=22, NEXT_HOP=100::3,"
                        + " SOURCE=2001:db8::1, DESTINATION=::1, PROTOCOL=17, SOURCE_PORT=40000, DESTINATION_PORT=5001,"
                        + " DSCP=0, TTL=63, PREVIOUS_NODE=100::1, PREVIOUS_INTERFACE=12,"
                        + " TRACE_PATH=100::1 100::2 100::3}");
        assertThat(records).allMatch(r -> r.startMillis() == NOW * 1000 && r.timeMillis() == NOW * 1000 + 9999);
    }

    @Test
    void aFlowThatMovesWithinAnIntervalHasTheSamePacketsAtBothEndsOfEachLink() {
        TracedPacket before =
                new TracedPacket().node(1, NOW, 0).node(2, NOW, 10).node(4, NOW, 20);
        TracedPacket after = new TracedPacket().node(1, NOW, 0).node(3, NOW, 50).node(4, NOW, 90);
        meter(before, after, before);

        assertThat(records.stream()
                        .map(r -> value(r, PREVIOUS_NODE) + " " + value(r, NODE) + " " + value(r, NEXT_HOP) + " "
                                + r.delay().packets()))
                .containsExactly(
                        "null 100::1 100::2 2",
                        "100::1 100::2 100::4 2",
                        "100::2 100::4 null 2",
                        "null 100::1 100::3 1",
                        "100::1 100::3 100::4 1",
                        "100::3 100::4 null 1");
    }

    @Test
    void nodesThatLeaveNoTimeShowAsGapsInThePath() {
        meter(
                new TracedPacket().node(1, NOW, 0).silentNode().silentNode().node(4, NOW, 7),
                new TracedPacket().node(1, NOW, 0).node(2, UNAVAILABLE, 0).node(3, NOW, 7),
                new TracedPacket().node(1, NOW, UNAVAILABLE).node(2, NOW, 5).node(3, NOW, 12),
                new TracedPacket().node(1, NOW, 0).node(2, NOW, 7).node(0xffffff, NOW, 9),
                new TracedPacket().node(1, NOW, 0).node(5, NOW, 7).overflowed());

        assertThat(records.stream().filter(r -> r.delay().sumLow() == 7000).map(r -> value(r, TRACE_PATH)))
                .containsExactly(
                        "100::1 * * 100::4",
                        "100::1 * 100::3",
                        "* 100::2 100::3",
                        "100::1 100::2 *",
                        "100::1 100::5 *");
        assertThat(tally.get(MeterCounters.SILENT_NODES)).isEqualTo(4);
        assertThat(tally.get(MeterCounters.OVERFLOWS)).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({
        "posix, 1800000000, 999999, 1800000001, 2, 3000",
        "'ntp, 123 ptp', 1800000037, 999999999, 1800000038, 41, 42",
        "123=NTP, 4008988800, 3221225472, 4008988801, 1073741824, 500000000",
        // NTP's seconds wrap, and a PTP clock was never set.
        "ntp, 4294967294, 0, 0, 4295, 2000001000",
        "ptp, 77, 5000000, 77, 5000900, 900"
    })
    void eachTimeFormatIsReadExactly(String setting, long s1, long f1, long s2, long f2, long nanos) {
        formats = setting;
        meter(new TracedPacket().node(1, s1, f1).node(2, s2, f2));
        assertThat(records.get(1).delay().sumLow()).isEqualTo(nanos);
    }

    @ParameterizedTest
    @CsvSource({
        "posix, 1800000037, 5000000, 123 ptp",
        "posix, 4008988800, 17, 123 ntp",
        "ptp, 4008988800, 4000000000, 123 ntp",
        "ntp, 1800000000, 17, 123 posix"
    })
    void timesThatCannotBeTheFormatNameTheSetting(String setting, long seconds, long fraction, String cure) {
        formats = setting;
        meter(new TracedPacket().node(1, seconds, fraction).node(2, seconds, fraction + 1));
        assertThat(records).isEmpty();
        assertThat(tally.notes().values()).singleElement().asString().endsWith("'" + cure + "' in ioam.time.formats");
    }

    @Test
    void ptpTimesThatHappenToFitPosixGiveNoWrongDelay() {
        meter(IntStream.range(990, 3000)
                .mapToObj(milli -> new TracedPacket()
                        .node(1, NOW + milli / 1000, milli % 1000 * 1_000_000L)
                        .node(2, NOW + milli / 1000, milli % 1000 * 1_000_000L + 20_000))
                .toArray(TracedPacket[]::new));
        assertThat(records).isEmpty();
    }

    @Test
    void oneDamagedTimeCostsOnlyItsPacket() {
        meter(
                new TracedPacket().node(1, NOW, 0).node(2, NOW, 2_000_000),
                new TracedPacket().node(1, NOW, 0).node(2, NOW, 20));
        assertThat(records.get(1).delay()).isEqualTo(sound(1, 20, 20, 20));
    }

    @Test
    void posixTimesReadAsPtpAreSuspected() {
        formats = "ptp";
        meter(IntStream.range(0, 30)
                .mapToObj(s -> new TracedPacket().node(1, NOW + s, 500_000).node(2, NOW + s, 500_020))
                .toArray(TracedPacket[]::new));
        assertThat(tally.notes().values()).singleElement().asString().contains("'123 posix' in ioam.time.formats");
    }

    @Test
    void namespacesHaveTheirOwnFormats() {
        formats = "7 8 ntp";
        meter(
                new TracedPacket().namespace(8).node(1, NTP_NOW, 0).node(2, NTP_NOW, 4295),
                new TracedPacket().node(1, NOW, 0).node(2, NOW, 1));
        assertThat(records).extracting(r -> r.delay().sumLow()).containsExactly(0L, 1000L, 0L, 1000L);
    }

    @ParameterizedTest
    @CsvSource({
        "123, needs a format",
        "ptp ntp, only one",
        "1 ptp 1 ntp, twice",
        "gps, 'posix, ptp, ntp'",
        "70000 ptp, 65535"
    })
    void badFormatSettingsAreRefused(String setting, String cause) {
        assertThatThrownBy(() -> TimeFormats.parse(setting)).hasMessageContaining(cause);
    }

    @Test
    void aClockThatIsBehindMakesOnlyItsOwnNodeSuspect() {
        meter(
                new TracedPacket().node(1, NOW, 100).node(2, NOW, 60).node(3, NOW, 130),
                new TracedPacket().node(1, NOW, 100).node(2, NOW, 110).node(3, NOW, 130));

        assertThat(records.get(1).delay().suspicion()).isEqualTo(Delay.Suspicion.NEGATIVE_DELAY);
        assertThat(SignedDelay.of(records.get(1).delay())).isEqualTo(new SignedDelay(2, -30_000, 10_000, true));
        assertThat(records.get(2).delay()).isEqualTo(sound(2, 60, 30, 30));
        assertThat(tally.get(Counters.SUSPECT_RECORDS)).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({
        "47, 4, OTHER_OPTION",
        "45, 250, MALFORMED",
        "50, 40, MALFORMED",
        "51, 3, MALFORMED",
        "51, 127, MALFORMED",
        "51, 6, TOO_FEW_STAMPS",
        "52, 216, MISSING_FIELDS",
        "72, 1, CLOCKS_APART"
    })
    void whatCannotBeMeasuredIsCountedUnderItsReason(int offset, int value, PacketOutcome reason) {
        byte[] packet = new TracedPacket().node(1, NOW, 0).node(2, NOW, 9).bytes();
        packet[offset] = (byte) value;
        meter(List.of(packet));
        assertThat(records).isEmpty();
        assertThat(tally.get(reason.counter())).isEqualTo(1);
        assertThat(tally.notes()).containsOnlyKeys(reason.counter().name());
    }

    @Test
    void aPacketMayBeCutAnywhere() {
        byte[] packet = new TracedPacket().node(1, NOW, 0).node(2, NOW, 9).bytes();
        meter(IntStream.rangeClosed(0, packet.length)
                .mapToObj(length -> Arrays.copyOf(packet, length))
                .toList());

        assertThat(tally.get(PacketOutcome.CUT.counter())).isEqualTo(50);
        assertThat(records.stream()
                        .map(r -> value(r, Dimension.SOURCE_PORT) + " "
                                + r.delay().packets()))
                .containsExactly("null 4", "null 4", "40000 9", "40000 9");
    }

    @Test
    void inATunnelTheFlowIsTheCustomers() {
        byte[] customer = Packets.ipv4("198.51.100.7", 1, 0, Packets.udp(1234, 53, new byte[0]));
        byte[] segmentRouting = join(hex("04 02 04 00 00 00 0000"), new byte[16]);
        meter(new TracedPacket().node(1, NOW, 0).node(2, NOW, 9).carrying(43, join(segmentRouting, customer)));

        assertThat(records.get(1).values().toString())
                .contains(" SOURCE=198.51.100.7,", "PROTOCOL=17, SOURCE_PORT=1234", "OUTER_SOURCE=2001:db8::1");
    }

    @Test
    void aMirrorsTunnelIsNoPartOfTheFlow() {
        byte[] packet = new TracedPacket().node(1, NOW, 0).node(2, NOW, 9).bytes();
        meter(List.of(packet, Packets.ipv6("2001:db8::99", 47, join(hex("0000 86dd"), packet))));
        assertThat(records).extracting(r -> r.delay().packets()).containsExactly(2L, 2L);
    }

    @Test
    void aLaterFragmentHasNoPorts() {
        meter(new TracedPacket().node(1, NOW, 0).node(2, NOW, 9).carrying(44, hex("1100 0008 00000001 12345678")));
        assertThat(records.get(0).values().toString()).contains("PROTOCOL=17").doesNotContain("PORT");
    }

    @ParameterizedTest
    @CsvSource({
        "1, DSCP",
        "8, source",
        "39, destination",
        "49, namespace",
        "64, hop limit",
        "67, node",
        "69, ingress",
        "71, egress",
        "97, source port",
        "99, destination port"
    })
    void packetsThatDifferInOneFieldAreKeptApart(int offset, String field) {
        byte[] packet = new TracedPacket().node(1, NOW, 0).node(2, NOW, 9).bytes();
        byte[] other = packet.clone();
        other[offset] = (byte) (other[offset] ^ 0x40);
        meter(List.of(packet, other, packet));
        assertThat(records).as(field).extracting(r -> r.delay().packets()).containsExactly(2L, 2L, 1L, 1L);
    }

    @Test
    void aFullTableLosesNoPacket() {
        meter(IntStream.range(0, 3000)
                .mapToObj(i ->
                        new TracedPacket().sourcePort(i % 150).node(1, NOW, 0).node(2, NOW, i))
                .toArray(TracedPacket[]::new));

        assertThat(records).hasSizeGreaterThan(2 * 150);
        assertThat(records.stream().mapToLong(r -> r.delay().packets()).sum()).isEqualTo(2 * 3000);
        assertThat(records.stream().mapToLong(r -> r.delay().sumLow()).sum()).isEqualTo(2999 * 3000 / 2 * 1000L);
    }

    private void meter(TracedPacket... packets) {
        meter(Arrays.stream(packets).map(TracedPacket::bytes).toList());
    }

    private void meter(List<byte[]> packets) {
        MeterSettings settings = new MeterSettings(10_000, TimeFormats.parse(formats), 100, IdMap.EMPTY);
        ImportPass pass = new ImportPass(settings, metered -> records.add(metered.record()), tally);
        packets.forEach(packet -> pass.packet(packet, 0, packet.length, NOW * 1000 + 1234));
        pass.finish();
        assertThat(records).hasSize((int) tally.get(Counters.DELAY_RECORDS));
    }

    private static Object value(DelayRecord record, Dimension dimension) {
        return record.values().get(dimension);
    }

    private static Delay sound(long packets, long sumMicros, long minMicros, long maxMicros) {
        return new Delay(packets, 0, 1000 * sumMicros, 1000 * minMicros, 1000 * maxMicros, Delay.Basis.SUM, null);
    }
}
