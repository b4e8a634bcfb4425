package io.pathdelay.ipfix;

import static io.pathdelay.testkit.wire.Packets.ETHERNET;
import static io.pathdelay.testkit.wire.Packets.ethernet;
import static io.pathdelay.testkit.wire.Packets.ipv4;
import static io.pathdelay.testkit.wire.Packets.ipv4Packet;
import static io.pathdelay.testkit.wire.Packets.ipv6;
import static io.pathdelay.testkit.wire.Packets.pcap;
import static io.pathdelay.testkit.wire.Packets.pcapng;
import static io.pathdelay.testkit.wire.Packets.udp;
import static io.pathdelay.testkit.wire.Wire.DELAY_TEMPLATE;
import static io.pathdelay.testkit.wire.Wire.delayRecord;
import static io.pathdelay.testkit.wire.Wire.hex;
import static io.pathdelay.testkit.wire.Wire.join;
import static io.pathdelay.testkit.wire.Wire.message;
import static io.pathdelay.testkit.wire.Wire.set;
import static io.pathdelay.testkit.wire.Wire.template;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.status.Counter;
import io.pathdelay.core.status.Counters;
import io.pathdelay.ipfix.capture.CaptureFile;
import io.pathdelay.testkit.TestData;
import io.pathdelay.testkit.Vectors;
import io.pathdelay.testkit.store.MemoryStore;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class CaptureFileTest {
    private static final byte[] MESSAGE =
            message(Bench.EXPORT_SECONDS, 0, 1, template(256, DELAY_TEMPLATE), set(256, delayRecord(1, 5, 36)));
    private static final byte[] DATAGRAM = udp(40_000, 9991, MESSAGE);
    private static final byte[] IPV4 = ipv4("192.0.2.1", 1, 0, DATAGRAM);
    private static final byte[] FRAME = ethernet("0800", IPV4);

    private final Bench bench = new Bench();

    static Stream<Arguments> files() {
        byte[] head = Arrays.copyOf(DATAGRAM, 48);
        byte[] tail = Arrays.copyOfRange(DATAGRAM, 48, DATAGRAM.length);
        return Stream.of(
                Arguments.of(
                        "big-endian pcap with nanoseconds", pcap(ByteOrder.BIG_ENDIAN, 0xa1b23c4d, ETHERNET, FRAME)),
                Arguments.of("pcapng", pcapng(ByteOrder.LITTLE_ENDIAN, ETHERNET, FRAME)),
                Arguments.of(
                        "pcapng whose sections differ",
                        join(pcapng(ByteOrder.LITTLE_ENDIAN, ETHERNET), pcapng(ByteOrder.BIG_ENDIAN, 101, IPV4))),
                Arguments.of("two VLAN tags", pcap(ethernet("88a8 0001 8100 0002 0800", IPV4))),
                Arguments.of("MPLS", pcap(ethernet("8847 00001040 00002140", IPV4))),
                Arguments.of("Ethernet trailer", pcap(join(FRAME, hex("deadbeef")))),
                Arguments.of("Linux cooked", linked(113, join(new byte[14], hex("0800"), IPV4))),
                Arguments.of("Linux cooked 2", linked(276, join(hex("0800"), new byte[18], IPV4))),
                Arguments.of("BSD loopback", linked(0, join(hex("02000000"), IPV4))),
                Arguments.of(
                        "IPv6 with options",
                        linked(101, ipv6("2001:db8::1", 0, join(hex("11 00 000000000000"), DATAGRAM)))),
                Arguments.of(
                        "IPv4 fragments, last first",
                        linked(
                                101,
                                ipv4("192.0.2.1", 7, 6, tail),
                                ipv4("192.0.2.1", 7, 6, tail),
                                ipv4("192.0.2.1", 7, 0x2000, head))),
                Arguments.of(
                        "IPv6 fragments",
                        linked(
                                101,
                                ipv6("2001:db8::1", 44, join(hex("1100 0001 00000007"), head)),
                                ipv6("2001:db8::1", 44, join(hex("1100 0030 00000007"), tail)))),
                Arguments.of("PPPoE", pcap(ethernet("8864 1100 0001 0000 0021", IPV4))),
                Arguments.of("Cisco HDLC", linked(104, join(hex("0f00 0800"), IPV4))),
                Arguments.of("PPP", linked(9, join(hex("ff03 0021"), IPV4))),
                Arguments.of("a pseudowire", pcap(ethernet("8847 00002140 00000000", FRAME))),
                Arguments.of("IP in IP", tunnel(4, "", IPV4)),
                Arguments.of("GRE with a key", tunnel(47, "2000 0800 00000001", IPV4)),
                Arguments.of("Ethernet in GRE", tunnel(47, "0000 6558", FRAME)),
                Arguments.of("ERSPAN I", tunnel(47, "0000 88be", FRAME)),
                Arguments.of("ERSPAN II", tunnel(47, "1000 88be 00000001 1000000100000000", FRAME)),
                Arguments.of("ERSPAN III", tunnel(47, "1000 22eb 00000001 20000001 00000000 00000000", FRAME)),
                Arguments.of(
                        "ERSPAN III with a subheader",
                        tunnel(47, "0000 22eb 20000001 00000000 00000001 0c00000000000000", FRAME)),
                Arguments.of("VXLAN", udpTunnel(4789, "08000000 00000100", FRAME)),
                Arguments.of("VXLAN on any port", udpTunnel(250, "08000000 00000100", FRAME)),
                Arguments.of("VXLAN-GPE", udpTunnel(4790, "0c000001 00000100", IPV4)),
                Arguments.of("Geneve with an option", udpTunnel(6081, "0100 6558 00000100 01020300", FRAME)),
                Arguments.of("TZSP", udpTunnel(37_008, "0100 0001 00 0a01ff 01", FRAME)),
                Arguments.of(
                        "GTP-U with an extension", udpTunnel(2152, "34ff 0000 00000001 0000 00 85 01100900", IPV4)),
                Arguments.of("MPLS in UDP", udpTunnel(6635, "000a0140", IPV4)),
                Arguments.of(
                        "a mirror whose packets are fragmented",
                        linked(
                                101,
                                ipv6(
                                        "2001:db8::9",
                                        44,
                                        join(hex("2f00 0001 00000007 0000 0800"), Arrays.copyOf(IPV4, 44))),
                                ipv6(
                                        "2001:db8::9",
                                        44,
                                        join(hex("2f00 0030 00000007"), Arrays.copyOfRange(IPV4, 44, IPV4.length))))),
                Arguments.of("each packet three times", pcap(FRAME, ethernet("8100 0001 0800", IPV4), FRAME)),
                Arguments.of(
                        "each fragment twice",
                        linked(
                                101,
                                ipv4("192.0.2.1", 7, 0x2000, head),
                                ipv4("192.0.2.1", 7, 0x2000, head),
                                ipv4("192.0.2.1", 7, 6, tail),
                                ipv4("192.0.2.1", 7, 6, tail))),
                Arguments.of("files joined with cat", join(pcap(), linked(101, IPV4))),
                Arguments.of("IPFIX file", MESSAGE));
    }

    private static byte[] tunnel(int protocol, String header, byte[] content) {
        return linked(101, ipv4Packet("198.51.100.1", "198.51.100.2", protocol, join(hex(header), content)));
    }

    private static byte[] udpTunnel(int port, String header, byte[] content) {
        return tunnel(17, "", udp(50_000, port, join(hex(header), content)));
    }

    private static byte[] linked(int linkType, byte[]... frames) {
        return pcap(ByteOrder.LITTLE_ENDIAN, 0xa1b2c3d4, linkType, frames);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("files")
    void theMessageIsFoundIn(String name, byte[] file) throws IOException {
        assertThat(read(file)).isEmpty();
        assertThat(bench.means()).containsExactly(36L);
        assertThat(String.valueOf(bench.only().context().exporter())).isIn("192.0.2.1", "2001:db8::1", "null");
        assertThat(bench.tally.counts())
                .allSatisfy((counter, count) -> assertThat(counter.problem() && count > 0)
                        .as(counter.name())
                        .isFalse());
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("files")
    void noCutThrows(String name, byte[] file) throws IOException {
        int damaged = 0;
        for (int length = 4; length < file.length; length++) {
            Optional<String> damage = read(Arrays.copyOf(file, length));
            damage.ifPresent(cause -> assertThat(cause).startsWith("is cut off at byte"));
            damaged += damage.isPresent() ? 1 : 0;
        }
        assertThat(damaged).isGreaterThan(file.length - 15);
    }

    @Test
    void otherTrafficIsCountedAndNoError() throws IOException {
        byte[] dnsWithId10 = ipv4("192.0.2.1", 1, 0, udp(5353, 53, join(hex("000a 0100"), new byte[30])));
        byte[] netflow9 = ipv4("192.0.2.1", 1, 0, udp(1, 2055, join(hex("0009"), new byte[30])));
        read(pcap(
                ethernet("0806", new byte[28]),
                ethernet("0800", dnsWithId10),
                ethernet("0800", netflow9),
                new byte[3]));
        assertThat(bench.count(Counters.MESSAGES)).isZero();
        assertThat(bench.count(IpfixCounters.OTHER_PACKETS)).isEqualTo(3);
        assertThat(bench.count(IpfixCounters.NETFLOW_9_MESSAGES)).isEqualTo(1);
    }

    @Test
    void aShortSnapshotAndAMissingFragmentAreExplained() throws IOException {
        read(pcap(
                Arrays.copyOf(FRAME, 96), ethernet("0800", ipv4("192.0.2.1", 7, 0x2000, Arrays.copyOf(DATAGRAM, 48)))));
        assertThat(bench.count(Counters.MALFORMED_MESSAGES)).isEqualTo(1);
        assertThat(bench.tally.notes().values()).anyMatch(note -> note.contains("tcpdump -s 0"));
        assertThat(bench.count(Counter.of("incompleteDatagrams", ""))).isEqualTo(1);
    }

    @Test
    void aLengthPastAllReasonEndsTheFile() throws IOException {
        assertThat(read(join(pcap(FRAME), hex("00000000 00000000 ffffff7f ffffff7f"))))
                .get()
                .asString()
                .contains("damaged", "claims 2147483647 bytes");
        assertThat(bench.records).hasSize(1);
    }

    @Test
    void whatIsNoCaptureIsRefusedByName() {
        assertThatThrownBy(() -> read(new byte[0])).hasMessageStartingWith("is empty");
        assertThatThrownBy(() -> read(hex("504b0304 00"))).hasMessageContaining("zip archive");
        assertThatThrownBy(() -> read("time,delay".getBytes(StandardCharsets.UTF_8)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("74 69 6d 65")
                .hasMessageContaining("pcapng");
    }

    @ParameterizedTest
    @MethodSource("io.pathdelay.testkit.Vectors#all")
    void vectorsGiveTheirKnownAnswers(Vectors.Vector vector) throws IOException {
        bench.catalogue = Bench.DEFAULTS.preferring(vector.profiles());
        read(Files.readAllBytes(vector.file()));
        MemoryStore store = new MemoryStore();
        store.write(bench.records);
        vector.checkCounters(bench.tally.counts());
        vector.checkDelay(store);
    }

    @Test
    void publicCapturesGiveTheCountsOfTshark() throws IOException {
        List<String> rows = Files.readAllLines(TestData.shared("captures/expected.tsv"));
        List<String> columns = List.of(rows.get(0).split("\t", -1));
        assertThat(rows).hasSizeGreaterThan(20);
        for (String row : rows.subList(1, rows.size())) {
            String[] cells = row.split("\t", -1);
            ToLongFunction<String> expected = column -> Long.parseLong(cells[columns.indexOf(column)]);
            Bench own = new Bench();
            assertThat(read(own, Files.readAllBytes(TestData.shared("captures/" + cells[0]))))
                    .isEmpty();

            long recovered = own.count(Counters.RECOVERED_RECORDS);
            assertThat(List.of(
                            own.count(Counters.MESSAGES),
                            own.count(Counters.FLOW_RECORDS) - recovered,
                            own.count(IpfixCounters.HELD_SETS),
                            own.count(Counters.MALFORMED_MESSAGES),
                            own.count(Counters.DELAY_RECORDS)))
                    .as(cells[0])
                    .containsExactly(
                            expected.applyAsLong("messages"),
                            expected.applyAsLong("flow_records"),
                            expected.applyAsLong("sets_without_template"),
                            0L,
                            0L);
            if (recovered == 0) {
                assertThat(List.of(
                                own.count(Counters.OPTION_RECORDS),
                                own.count(Counters.PACKETS),
                                own.count(Counters.OCTETS)))
                        .as(cells[0])
                        .containsExactly(
                                expected.applyAsLong("option_records"),
                                expected.applyAsLong("packet_delta_sum"),
                                expected.applyAsLong("octet_delta_sum"));
            }
        }
    }

    private Optional<String> read(byte[] file) throws IOException {
        return read(bench, file);
    }

    private static Optional<String> read(Bench into, byte[] file) throws IOException {
        return CaptureFile.read(
                new BufferedInputStream(new ByteArrayInputStream(file)),
                null,
                (sender, data, offset, length, millis) ->
                        into.decoder.decode(sender, data, offset, length, millis, into.tally),
                into.tally);
    }
}
