package io.pathdelay.collector.imports;

import static io.pathdelay.testkit.wire.Packets.ethernet;
import static io.pathdelay.testkit.wire.Packets.frame;
import static io.pathdelay.testkit.wire.Packets.ipv4;
import static io.pathdelay.testkit.wire.Packets.ipv4Packet;
import static io.pathdelay.testkit.wire.Packets.ipv6;
import static io.pathdelay.testkit.wire.Packets.pcap;
import static io.pathdelay.testkit.wire.Packets.pcapng;
import static io.pathdelay.testkit.wire.Packets.udp;
import static io.pathdelay.testkit.wire.Wire.delayRecord;
import static io.pathdelay.testkit.wire.Wire.hex;
import static io.pathdelay.testkit.wire.Wire.join;
import static io.pathdelay.testkit.wire.Wire.message;
import static io.pathdelay.testkit.wire.Wire.number;
import static io.pathdelay.testkit.wire.Wire.set;
import static io.pathdelay.testkit.wire.Wire.template;
import static org.assertj.core.api.Assertions.assertThat;

import io.pathdelay.core.imports.ImportResult;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.packets.PacketMeter;
import io.pathdelay.core.packets.PacketSample;
import io.pathdelay.core.runtime.Followed;
import io.pathdelay.core.status.Counters;
import io.pathdelay.core.status.Tally;
import io.pathdelay.ipfix.IpfixCounters;
import io.pathdelay.testkit.RecordBuilder;
import io.pathdelay.testkit.wire.Packets;
import io.pathdelay.testkit.wire.Wire;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What counts once, although a capture holds it twice or the store has it already. */
class CopiesTest {
    private static final String ROUTER = "192.0.2.1";
    private static final String COLLECTOR = "192.0.2.254";
    private static final byte[] MESSAGE = ImportRig.withTemplate(10);
    private static final byte[] TEMPLATE = message(Packets.CAPTURE_SECONDS, 0, 1, template(256, Wire.DELAY_TEMPLATE));

    private final ImportRig rig = new ImportRig();

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
        a repeater's                      | 192.0.2.254 | 192.0.2.253 | 0
        a repeater's that keeps the source | 192.0.2.1   | 192.0.2.253 | 4
        a repeater's on another interface | 10.0.0.1    | 10.0.0.2    | 4
        a repeater's on the loopback      | 127.0.0.1   | 127.0.0.1   | 0
        """)
    void aSecondCopyIsLeftOut(String name, String source, String destination, int packetType) throws IOException {
        ImportResult result = rig.upload(pcap(
                ByteOrder.LITTLE_ENDIAN,
                0xa1b2c3d4,
                113,
                cooked(0, datagram(ROUTER, COLLECTOR, MESSAGE)),
                cooked(packetType, datagram(source, destination, MESSAGE))));

        assertThat(nodes()).containsExactly(ROUTER);
        assertThat(result.count(IpfixCounters.DUPLICATE_MESSAGES)).isEqualTo(1);
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void twoRoutersThatSayTheSameBothCountWithAWarning() throws IOException {
        ImportResult result = rig.upload(pcap(frame(ROUTER, MESSAGE), frame("192.0.2.2", MESSAGE)));

        assertThat(nodes()).containsExactly(ROUTER, "192.0.2.2");
        assertThat(result.warnings()).singleElement().asString().contains("If one of them is a repeater");
    }

    @Test
    void aRouterThatNumbersNoMessageMaySendTheSameTwice() throws IOException {
        byte[] datagram = udp(40_000, 4739, MESSAGE);
        rig.upload(
                pcap(ethernet("0800", ipv4(ROUTER, 1, 0, datagram)), ethernet("0800", ipv4(ROUTER, 2, 0, datagram))));

        assertThat(rig.store.all()).hasSize(2);
    }

    @Test
    void twoCollectorsGetTheSameTemplatesAndPartlyTheSameRecords() throws IOException {
        ImportResult result = rig.upload(pcap(Stream.of(
                        datagram(ROUTER, COLLECTOR, TEMPLATE),
                        datagram(ROUTER, "192.0.2.253", TEMPLATE),
                        datagram(ROUTER, "192.0.2.253", ImportRig.dataOnly(0, 1)),
                        datagram(ROUTER, COLLECTOR, ImportRig.dataOnly(0, 2)),
                        datagram(ROUTER, "192.0.2.253", ImportRig.dataOnly(1, 2)))
                .map(packet -> ethernet("0800", packet))
                .toArray(byte[][]::new)));

        assertThat(rig.store.all()).hasSize(3);
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void overlappingCapturesAddOnlyWhatIsNew() throws IOException {
        assertThat(rig.upload(pcap(minutes(3, 6))).count(Counters.STORED_RECORDS))
                .isEqualTo(6);

        ImportResult part = rig.upload(pcapng(ByteOrder.BIG_ENDIAN, Packets.ETHERNET, minutes(4, 5)));
        assertThat(part.alreadyImported()).isTrue();
        assertThat(part.warnings()).singleElement().asString().startsWith("2 of its 2 delay records were in the store");

        assertThat(rig.upload(pcap(minutes(0, 9))).count(Counters.STORED_RECORDS))
                .isEqualTo(12);
        assertThat(rig.store.all()).hasSize(18);
        assertThat(rig.store.imports()).hasSize(2);
    }

    @Test
    void rotatedFilesThatOverlapCountOnce() throws IOException {
        byte[] fromThree =
                join(IntStream.range(3, 9).mapToObj(CopiesTest::minute).toArray(byte[][]::new));
        byte[] toSix = join(IntStream.range(0, 6).mapToObj(CopiesTest::minute).toArray(byte[][]::new));
        rig.upload(PackingTest.zip(Map.of("a.ipfix", fromThree, "b.ipfix", toSix)));

        assertThat(rig.store.all()).hasSize(18);
    }

    @Test
    void storedRecordsAreFoundHoweverManyShareAMillisecond() throws IOException {
        List<DelayRecord> records = IntStream.range(0, 3000)
                .mapToObj(i -> RecordBuilder.from("192.0.2." + i % 3)
                        .at(RecordBuilder.DEFAULT_TIME.plusSeconds(i % 2 == 0 ? 0 : i))
                        .with(Dimension.SOURCE_PORT, i / 5)
                        .with(Dimension.DESTINATION_PORT, i)
                        .build())
                .toList();
        rig.store.write(records.subList(0, 2000));

        assertThat(new StoredRecords(rig.store, 50).newOf(records)).isEqualTo(records.subList(2000, 3000));
    }

    @Test
    void aMeteredIntervalMayComeInPiecesButFromOneImportOnly() throws IOException {
        RecordBuilder flow = RecordBuilder.from(ROUTER).with(Dimension.TRACE_PATH, ROUTER);
        List<DelayRecord> rest = List.of(flow.delay(3, 20).build());
        StoredRecords firstImport = new StoredRecords(rig.store, 50);
        rig.store.write(firstImport.newOf(List.of(flow.delay(5, 10).build())));

        assertThat(firstImport.newOf(rest)).isEqualTo(rest);
        assertThat(new StoredRecords(rig.store, 50).newOf(rest)).isEmpty();
    }

    @Test
    void theMeterSeesAMirroredPacketOnceAndEachSample() throws IOException {
        List<String> seen = new ArrayList<>();
        ImportRig metering = new ImportRig(Followed.of(new PacketMeter() {
            @Override
            public void sample(PacketSample sample, Tally tally) {
                throw new AssertionError("An import is not live");
            }

            @Override
            public Pass open(Consumer<DelayRecord> records, Tally tally) {
                return new Pass() {
                    @Override
                    public boolean packet(byte[] data, int from, int to, long millis) {
                        return data[from] >> 4 == 6 && seen.add("packet of " + (to - from));
                    }

                    @Override
                    public void sample(PacketSample sample) {
                        seen.add(sample.layer() + " sample of " + (sample.to() - sample.from()));
                    }

                    @Override
                    public void finish() {
                        seen.add("end");
                    }
                };
            }
        }));
        byte[] traced = ethernet("86dd", ipv6("2001:db8::1", 59, new byte[8]));
        byte[] mirrored = ethernet("0800", ipv4Packet(ROUTER, COLLECTOR, 47, join(hex("0000 88be"), traced)));
        byte[] sample = message(
                Packets.CAPTURE_SECONDS, 0, 1, template(256, "315/v"), set(256, Wire.record("315/v", (Object) traced)));

        metering.upload(pcap(mirrored, mirrored, frame(ROUTER, sample)));

        assertThat(seen).containsExactly("packet of 48", "ETHERNET sample of 62", "end");
    }

    /** A template and two identical records. */
    private static byte[] minute(int minute) {
        byte[] twin = delayRecord(1, 5, 36);
        return message(
                Packets.CAPTURE_SECONDS + 60L * minute,
                2L * minute,
                1,
                template(256, Wire.DELAY_TEMPLATE),
                set(256, twin, twin));
    }

    private static byte[][] minutes(int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(minute -> frame(ROUTER, minute(minute)))
                .toArray(byte[][]::new);
    }

    private static byte[] datagram(String source, String destination, byte[] message) {
        return ipv4Packet(source, destination, 17, udp(40_000, 4739, message));
    }

    private static byte[] cooked(int packetType, byte[] packet) {
        return join(number(packetType, 2), new byte[12], hex("0800"), packet);
    }

    private List<String> nodes() {
        return rig.store.all().stream()
                .map(found -> String.valueOf(found.values().address(Dimension.NODE)))
                .toList();
    }
}
