package io.pathdelay.testkit.wire;

import static io.pathdelay.testkit.wire.Packets.ethernet;
import static io.pathdelay.testkit.wire.Packets.ipv4;
import static io.pathdelay.testkit.wire.Packets.ipv6;
import static io.pathdelay.testkit.wire.Packets.udp;
import static io.pathdelay.testkit.wire.Wire.basicList;
import static io.pathdelay.testkit.wire.Wire.hex;
import static io.pathdelay.testkit.wire.Wire.join;

import io.pathdelay.core.model.DelayRecord;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Flow records as routers send them, with their right readings, which hold on the wire and behind OpenNMS alike. */
public final class RouterRecords {
    public static final long EXPORT_SECONDS = Packets.CAPTURE_SECONDS;

    private static final long START = EXPORT_SECONDS * 1000 - 60_000;
    private static final long XR_DEFAULT = 0x6000_0000L;
    private static final String A = "198.51.100.1";
    private static final String B = "203.0.113.1";

    private RouterRecords() {}

    /**
     * Records of one template, which a relay on the loopback address sends a minute apart.
     *
     * @param expected each delay record as {@link #describe} gives it
     */
    public record Case(String name, String template, List<List<Object>> records, List<String> expected) {
        Case send(Object... values) {
            records.add(List.of(values));
            return this;
        }

        Case gives(String... readings) {
            expected.addAll(List.of(readings));
            return this;
        }

        @Override
        public String toString() {
            return name;
        }
    }

    /** The weight, the mean in microseconds and the dimensions, but for the location and the relay's own address. */
    public static String describe(DelayRecord record) {
        BigDecimal mean = record.delay().stats().meanMicros();
        return record.delay().packets() + " x "
                + (mean == null ? "-" : mean.stripTrailingZeros().toPlainString())
                + (record.delay().isSuspect() ? " suspect" : "")
                + record.values().toMap().entrySet().stream()
                        .map(value -> " " + value.getKey().key() + "=" + value.getValue())
                        .filter(text -> !text.startsWith(" location=") && !text.equals(" node=127.0.0.1"))
                        .collect(Collectors.joining());
    }

    public static List<Case> all() {
        return Stream.of(traffic(), sections(), weights(), biflows())
                .flatMap(List::stream)
                .toList();
    }

    private static List<Case> traffic() {
        return List.of(
                of("the customer's VRF, on whichever side", "234/4 235/4 530/4")
                        .send(0, 7, 1)
                        .send(7, 0, 1)
                        .send(XR_DEFAULT, XR_DEFAULT + 1, 1)
                        .send(7, 8, 1)
                        .send(XR_DEFAULT, 0, 1)
                        .gives(
                                "1 x 1 vrf=7",
                                "1 x 1 vrf=7",
                                "1 x 1 vrf=1610612737",
                                "1 x 1 vrf=7",
                                "1 x 1 vrf=1610612736"),
                of("an egress VRF alone", "235/4 530/4").send(7, 1).send(0, 1).gives("1 x 1 vrf=7", "1 x 1 vrf=0"),
                of("an egress VRF named by the traffic the other way", "234/4 235/4 236/v 530/4")
                        .send(9, 1, "bank", 1)
                        .send(1, 9, "default", 1)
                        .send(1, 1, "default", 1)
                        .gives("1 x 1 vrf=bank", "1 x 1 vrf=bank", "1 x 1 vrf=default"),
                of("IPv4 prefixes", "44/4 9/1 45/4 13/1 530/4")
                        .send("198.51.100.0", 24, "203.0.0.0", 16, 1)
                        .gives(
                                "1 x 1 source=198.51.100.0 destination=203.0.0.0 sourcePrefixLength=24 destinationPrefixLength=16"),
                of("IPv6 prefixes", "170/16 169/16 30/1 530/4")
                        .send("2001:db8:1::", "2001:db8:2::", 48, 1)
                        .gives("1 x 1 source=2001:db8:1:: destination=2001:db8:2:: destinationPrefixLength=48"),
                of("an address beside its route's prefix", "8/4 44/4 9/1 530/4")
                        .send(A, "198.51.100.0", 24, 1)
                        .gives("1 x 1 source=" + A),
                of("ports by transport", "4/1 180/2 181/2 182/2 183/2 530/4")
                        .send(17, 53, 54, 0, 0, 1)
                        .send(6, 4789, 4789, 80, 81, 1)
                        .gives(
                                "1 x 1 protocol=17 sourcePort=53 destinationPort=54",
                                "1 x 1 protocol=6 sourcePort=80 destinationPort=81"),
                of("the BGP next hop", "15/4 18/4 530/4")
                        .send(A, B, 1)
                        .send(0, B, 1)
                        .gives("1 x 1 nextHop=" + A + " bgpNextHop=" + B, "1 x 1 nextHop=" + B + " bgpNextHop=" + B),
                of("source communities", "485/v 484/v 490/v 530/4")
                        .send(basicList(483, 4, 0x10001), basicList(483, 4, 0x20002), basicList(489, 12), 1)
                        .send(
                                basicList(483, 4),
                                basicList(483, 4, 0x20002),
                                basicList(489, 12, hex("00000001 00000002 00000003")),
                                1)
                        .gives(
                                "1 x 1 community=[1:1] sourceCommunity=[2:2]",
                                "1 x 1 community=[2:2] largeCommunity=[1:2:3] sourceCommunity=[2:2, 1:2:3]"),
                of("the top label and its TTL", "70/3 200/1 192/1 61/1 530/4")
                        .send(hex("03e811"), 253, 60, 1, 1)
                        .send(hex("000000"), 0, 60, 0, 1)
                        .gives("1 x 1 ttl=253 flowDirection=1 mplsLabel=16001", "1 x 1 ttl=60 flowDirection=0"),
                of("the original exporter before the mediator", "130/4 403/4 404/16 530/4")
                        .send("192.0.2.99", "192.0.2.11", "::", 1)
                        .send("192.0.2.99", 0, "2001:db8::12", 1)
                        .gives("1 x 1 node=192.0.2.11", "1 x 1 node=2001:db8::12"));
    }

    private static List<Case> sections() {
        byte[] customer = ipv4(A, 1, 0, udp(5000, 53, new byte[40]));
        byte[] segments =
                join(hex("04 04 04 01 01 00 0000"), Wire.value("fc00::2", 16), Wire.value("::1", 16), customer);
        String flow = " source=" + A + " destination=127.0.0.1 protocol=17 sourcePort=5000 destinationPort=53";
        return List.of(
                of("a packet section, whole and cut", "313/v 533/8")
                        .send(customer, 7)
                        .send(Arrays.copyOf(customer, 22), 7)
                        .send(Arrays.copyOf(customer, 9), 7)
                        .gives(
                                "1 x 7" + flow + " dscp=0 ttl=64",
                                "1 x 7 source=" + A + " destination=127.0.0.1 protocol=17 dscp=0 ttl=64",
                                "1 x 7"),
                of("a section that is padded, or starts further in", "313/68 410/2 409/2 530/4")
                        .send(customer, 22, 0, 7)
                        .send(customer, 68, 20, 7)
                        .gives("1 x 7 source=" + A + " destination=127.0.0.1 protocol=17 dscp=0 ttl=64", "1 x 7"),
                of("a frame with a label", "315/v 530/4")
                        .send(ethernet("8100 0001 8847 03e811fd", customer), 7)
                        .gives("1 x 7" + flow + " dscp=0 ttl=253 mplsLabel=16001"),
                of("a frame of SRv6", "315/v 530/4")
                        .send(ethernet("86dd", ipv6("fc00::1", 43, segments)), 7)
                        .gives(
                                "1 x 7 activeSegment=::1" + flow
                                        + " outerSource=fc00::1 outerDestination=::1 dscp=0 segmentList=fc00::2 ::1 segmentsLeft=1 ttl=64"));
    }

    private static List<Case> weights() {
        return List.of(
                of("post packets", "24/8 533/8").send(4, 40).gives("4 x 10"),
                of("element 2 before its stand-ins", "24/8 86/8 2/8 530/4")
                        .send(3, 99, 4, 10)
                        .gives("4 x 10"),
                of("the initiator's packets", "299/8 298/8 530/4")
                        .send(9, 4, 10)
                        .gives("4 x 10"),
                of("the responder's packets", "299/8 530/4").send(9, 10).gives("9 x 10"),
                of("totals that run on, flow by flow", "7/2 152/8 86/8 533/8")
                        .send(1, START, 100, 1000)
                        .send(2, START, 500, 500)
                        .send(1, START, 130, 600)
                        .send(1, START, 130, 0)
                        .send(2, START, 501, 9)
                        .gives(
                                "100 x 10 sourcePort=1",
                                "500 x 1 sourcePort=2",
                                "30 x 20 sourcePort=1",
                                "1 x 9 sourcePort=2"),
                of("a new flow with an old key", "152/8 172/8 530/4")
                        .send(START, 100, 1)
                        .send(START + 90_000, 150, 1)
                        .gives("100 x 1", "150 x 1"),
                of("a total that starts again", "86/8 136/1 530/4")
                        .send(100, 2, 1)
                        .send(40, 2, 1)
                        .send(50, 1, 1)
                        .send(70, 2, 1)
                        .gives("100 x 1", "40 x 1", "10 x 1", "70 x 1"),
                of("a total whose earlier reports were missed", "86/8 530/4 533/8")
                        .send(9000, 100, 5000)
                        .gives("50 x 100"),
                of("the same without a mean", "86/8 531/4 533/8")
                        .send(9000, 90, 5000)
                        .gives("0 x -"));
    }

    private static List<Case> biflows() {
        return List.of(
                of("a biflow", "8/4 12/4 7/2 11/2 10/4 14/4 15/4 2/8 530/4 29305:2/8 29305:530/4")
                        .send(A, B, 1, 2, 3, 4, B, 5, 10, 6, 20)
                        .gives(
                                "5 x 10 ingressInterface=3 egressInterface=4 nextHop=" + B + " source=" + A
                                        + " destination=" + B + " sourcePort=1 destinationPort=2",
                                "6 x 20 ingressInterface=4 egressInterface=3 source=" + B + " destination=" + A
                                        + " sourcePort=2 destinationPort=1"),
                of("a biflow that counts by initiator and responder", "298/8 299/8 530/4 29305:530/4")
                        .send(5, 6, 10, 20)
                        .send(5, 0, 10, 0)
                        .gives("5 x 10", "6 x 20", "5 x 10"),
                of("a biflow with totals", "86/8 530/4 29305:86/8 29305:530/4")
                        .send(5, 10, 6, 20)
                        .send(7, 10, 9, 20)
                        .gives("5 x 10", "6 x 20", "2 x 10", "3 x 20"),
                of("reverse delay alone, by its own interface", "10/4 29305:14/4 2/8 29305:2/8 29305:533/8")
                        .send(3, 8, 5, 6, 60)
                        .gives("6 x 10 egressInterface=8"));
    }

    private static Case of(String name, String template) {
        return new Case(name, template, new ArrayList<>(), new ArrayList<>());
    }
}
