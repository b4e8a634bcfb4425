package io.pathdelay.ipfix;

import static io.pathdelay.testkit.wire.Wire.optionsTemplate;
import static io.pathdelay.testkit.wire.Wire.record;
import static io.pathdelay.testkit.wire.Wire.set;
import static io.pathdelay.testkit.wire.Wire.template;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.tuple;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.names.NodeInterface;
import io.pathdelay.dictionary.ReadingCounters;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class TimesAndOptionsTest {
    private static final long NOW = Bench.EXPORT_MILLIS;
    private static final long NTP_NOW = (Bench.EXPORT_SECONDS + 2_208_988_800L) << 32;

    private final Bench bench = new Bench();

    static Stream<Arguments> forms() {
        long half = 1L << 31;
        return Stream.of(
                form("150/4 151/4", -9000, -2000, NOW / 1000 - 9, NOW / 1000 - 2),
                form("152/8 153/8", -9001, -2002, NOW - 9001, NOW - 2002),
                form(
                        "154/8 155/8",
                        -8500,
                        -1999,
                        NTP_NOW - (9L << 32) + half,
                        NTP_NOW - (2L << 32) + (4_294_967 & ~0x7ff)),
                form("156/8 157/8", -8500, -1500, NTP_NOW - (9L << 32) + half, NTP_NOW - (2L << 32) + half),
                form("154/8 155/8 152/8 153/8", -7, -3, NTP_NOW + 999, NTP_NOW + 999, NOW - 7, NOW - 3),
                form("158/4 159/4", -9000, -2000, 9_000_000, 2_000_000),
                form("152/8 161/4", -9000, -2000, NOW - 9000, 7000),
                form("153/8 162/4", -9000, -2000, NOW - 2000, 7_000_000),
                form("323/8 161/4", -2000, -2000, NOW - 2000, 0),
                form("22/4 21/4 160/8", -9000, -2000, 91_000, 98_000, NOW - 100_000),
                form("22/4 21/4", -7000, 0, 91_000, 98_000),
                // Up for more than 2^32 ms, and a flow that spans the counter's wrap.
                form("160/8 22/4 21/4", -9000, -2000, NOW - 5000 - (3L << 32), (1L << 32) - 4000, 3000));
    }

    private static Arguments form(String fields, long start, long end, Object... values) {
        return Arguments.of(fields, start, end, values);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("forms")
    void everyFormOfTimeIsRead(String fields, long start, long end, Object[] values) {
        DelayRecord found = Bench.decodeOne(
                fields + " 530/4",
                Stream.concat(Stream.of(values), Stream.of(1)).toArray());
        assertThat(List.of(found.startMillis() - NOW, found.timeMillis() - NOW)).containsExactly(start, end);
    }

    @Test
    void theBootTimeComesFromTheRecordAndThenFromOptions() {
        bench.send(optionsTemplate(300, "149/4 160/8"), set(300, record("149/4 160/8", 1, NOW - 100_000)));
        bench.send(template(256, "21/4 530/4"), set(256, record("21/4 530/4", 98_000, 1)));
        bench.send(template(257, "21/4 530/4 160/8"), set(257, record("21/4 530/4 160/8", 98_000, 1, NOW - 200_000)));
        assertThat(bench.records).extracting(found -> found.timeMillis() - NOW).containsExactly(-2000L, -102_000L);
    }

    @Test
    void optionsNeverOverrideARecord() {
        String option = "149/4 152/8 153/8 34/4";
        String fields = "152/8 153/8 34/4 530/4";
        bench.send(optionsTemplate(300, option), set(300, record(option, 1, NOW - 3_600_000, NOW, 100)));
        bench.send(template(256, fields), set(256, record(fields, NOW - 9, NOW - 2, 7, 1)));
        assertThat(bench.only())
                .extracting(DelayRecord::startMillis, DelayRecord::endMillis, DelayRecord::samplingInterval)
                .containsExactly(NOW - 9, NOW - 2, 7.0);
    }

    @Test
    void impossibleTimesAreKeptAtTheExportTime() {
        String fields = "152/8 153/8 530/4";
        bench.send(
                template(256, fields),
                set(
                        256,
                        record(fields, NOW - 1, NOW - 9, 1),
                        record(fields, 5, 9, 1),
                        record(fields, NOW, NOW + 86_400_000, 1),
                        record(fields, -1, -1, 1),
                        record(fields, 0, 0, 1)));
        assertThat(bench.records)
                .hasSize(5)
                .allMatch(found -> found.timeMillis() == NOW && found.startMillis() == DelayRecord.NO_TIME);
        assertThat(bench.count(ReadingCounters.IMPOSSIBLE_TIMES)).isEqualTo(4);
    }

    @Test
    void theSamplingIntervalComesFromTheRightElementsAndScalesNothing() {
        assertThat(Bench.decodeOne("305/4 306/4 530/4", 1, 499, 1).samplingInterval())
                .isEqualTo(500);
        assertThat(Bench.decodeOne("307/4 308/4 530/4", 10, 90, 1).samplingInterval())
                .isEqualTo(10);
        assertThat(Bench.decodeOne("311/4 530/4", 0.25, 1).samplingInterval()).isEqualTo(4);
        DelayRecord found = Bench.decodeOne("305/4 309/4 310/4 2/8 533/8", 1, 1, 256, 5, 180);
        assertThat(found.samplingInterval()).isEqualTo(256);
        assertThat(found.delay().stats().meanMicros()).isEqualByComparingTo("36");
        assertThat(found.delay().packets()).isEqualTo(5);
    }

    @Test
    void eachSelectorHasItsOwnInterval() {
        String option = "302/4 50/4";
        String fields = "302/1 530/4";
        bench.send(optionsTemplate(300, option), set(300, record(option, 1, 100), record(option, 2, 200)));
        bench.send(template(256, fields), set(256, record(fields, 1, 1), record(fields, 2, 1), record(fields, 3, 1)));
        assertThat(bench.records)
                .extracting(DelayRecord::samplingInterval)
                .containsExactly(100.0, 200.0, DelayRecord.NO_SAMPLING);
    }

    @Test
    void optionsNameVrfsApplicationsAndInterfaces() {
        String fields = "234/4 95/4 530/4";
        bench.send(
                optionsTemplate(300, "234/4 236/32"),
                set(300, record("234/4 236/32", 5, "blue")),
                optionsTemplate(301, "95/3 96/v"),
                set(301, record("95/3 96/v", 0x0301bb, "https")),
                optionsTemplate(302, "10/4 83/v 82/v"),
                set(302, record("10/4 83/v 82/v", 7, "to the core", "et-0/0/1")));
        bench.send(template(256, fields), set(256, record(fields, 5, 0x030001bb, 1), record(fields, 6, 0x0d0001bb, 1)));
        assertThat(bench.records)
                .extracting(
                        found -> found.values().text(Dimension.VRF),
                        found -> found.values().text(Dimension.APPLICATION))
                .containsExactly(tuple("blue", "https"), tuple("6", null));
        assertThat(bench.names).containsExactly(entry(new NodeInterface(Bench.ROUTER, 7), "et-0/0/1"));
    }
}
