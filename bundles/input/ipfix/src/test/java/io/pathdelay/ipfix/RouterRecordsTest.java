package io.pathdelay.ipfix;

import static io.pathdelay.testkit.wire.Wire.hex;
import static io.pathdelay.testkit.wire.Wire.message;
import static io.pathdelay.testkit.wire.Wire.number;
import static io.pathdelay.testkit.wire.Wire.set;
import static io.pathdelay.testkit.wire.Wire.template;
import static org.assertj.core.api.Assertions.assertThat;

import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.status.Counters;
import io.pathdelay.dictionary.ReadingCounters;
import io.pathdelay.ipfix.capture.CaptureFile;
import io.pathdelay.testkit.TestData;
import io.pathdelay.testkit.wire.RouterRecords;
import io.pathdelay.testkit.wire.Wire;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RouterRecordsTest {
    private static final Sender RELAY = Sender.udp(IpAddress.parse("127.0.0.1"), 40_000);
    private static final long START = Bench.EXPORT_MILLIS - 60_000;

    private final Bench bench = new Bench();

    @ParameterizedTest
    @MethodSource("io.pathdelay.testkit.wire.RouterRecords#all")
    void onTheWire(RouterRecords.Case sent) {
        bench.send(RELAY, 1, template(256, sent.template()));
        for (int i = 0; i < sent.records().size(); i++) {
            byte[] data =
                    set(256, Wire.record(sent.template(), sent.records().get(i).toArray()));
            bench.receive(RELAY, message(RouterRecords.EXPORT_SECONDS + 60L * i, i, 1, data));
        }

        assertThat(bench.records).map(RouterRecords::describe).isEqualTo(sent.expected());
        assertThat(bench.count(Counters.FLOW_RECORDS)).isEqualTo(sent.records().size());
    }

    @Test
    void aRecordLacksAWeightUnlessItCountsPacketsOrIsOfOne() {
        bench.send(template(256, "530/4"), set(256, number(5, 4)));
        bench.send(template(257, "531/4 533/8"), set(257, Wire.record("531/4 533/8", 5, 50)));
        bench.send(template(258, "531/4"), set(258, number(5, 4)));
        bench.send(template(259, "313/4 530/4"), set(259, number(5, 8)));

        assertThat(bench.records).hasSize(4);
        assertThat(bench.count(ReadingCounters.WITHOUT_WEIGHT)).isEqualTo(2);
    }

    @Test
    void theFirstTotalOfAnOldFlowIsSaidToBeUncertain() {
        String fields = "7/2 152/8 86/8 530/4";
        bench.send(
                template(256, fields),
                set(256, Wire.record(fields, 1, START, 9, 1), Wire.record(fields, 2, START - 3_600_000, 9, 1)));

        assertThat(bench.count(ReadingCounters.UNCERTAIN_WEIGHT)).isEqualTo(1);
    }

    @Test
    void aReportThatComesAgainOrLateLeavesTheRunningTotalAlone() {
        String fields = "152/8 86/8 530/4";
        bench.send(template(256, fields));
        for (int minute : new int[] {0, 2, 2, 1, 3}) {
            byte[] data = set(256, Wire.record(fields, START, 100 * (minute + 1), 1));
            bench.receive(Bench.UDP, message(Bench.EXPORT_SECONDS + 60L * minute, minute, 1, data));
        }

        assertThat(bench.records).map(found -> found.delay().packets()).containsExactly(100L, 200L, 200L, 1L, 100L);
    }

    /** The capture has no delay, so each flow template's last counter, octetDeltaSumOfSquares, is made the sum. */
    @Test
    void theVpnRecordsOfARealRouterFallUnderTheirCustomer() throws IOException {
        byte[] capture = Files.readAllBytes(TestData.shared("captures/cisco-xr-srv6-mpls.pcap"));
        String text = new String(capture, StandardCharsets.ISO_8859_1);
        byte[] withDelay = text.replace(latin1("0035 0001 00c6 0008"), latin1("0035 0001 0215 0008"))
                .getBytes(StandardCharsets.ISO_8859_1);

        CaptureFile.read(
                new BufferedInputStream(new ByteArrayInputStream(withDelay)),
                null,
                (sender, data, offset, length, millis) ->
                        bench.decoder.decode(sender, data, offset, length, millis, bench.tally),
                bench.tally);

        // 202 records enter by the VRF A2, and 169 leave by it.
        assertThat(bench.records.stream()
                        .collect(Collectors.groupingBy(
                                found -> found.values().text(Dimension.VRF), Collectors.counting())))
                .isEqualTo(Map.of("A2", 371L, "default", 93L));
    }

    private static String latin1(String digits) {
        return new String(hex(digits), StandardCharsets.ISO_8859_1);
    }
}
