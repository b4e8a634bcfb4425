package io.pathdelay.ipfix;

import static io.pathdelay.testkit.wire.Wire.DELAY_TEMPLATE;
import static io.pathdelay.testkit.wire.Wire.basicList;
import static io.pathdelay.testkit.wire.Wire.delayRecord;
import static io.pathdelay.testkit.wire.Wire.hex;
import static io.pathdelay.testkit.wire.Wire.message;
import static io.pathdelay.testkit.wire.Wire.multiList;
import static io.pathdelay.testkit.wire.Wire.record;
import static io.pathdelay.testkit.wire.Wire.set;
import static io.pathdelay.testkit.wire.Wire.subTemplateList;
import static io.pathdelay.testkit.wire.Wire.template;
import static io.pathdelay.testkit.wire.Wire.templateRecord;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.pathdelay.core.model.Delay;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.status.Counters;
import io.pathdelay.dictionary.ReadingCounters;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Padding, lengths, lists and broken messages. */
class EncodingTest {
    private final Bench bench = new Bench();

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7})
    void zerosAfterTemplatesArePadding(int padding) {
        bench.send(
                Bench.TCP,
                1,
                set(2, templateRecord(256, DELAY_TEMPLATE), new byte[padding]),
                set(256, delayRecord(1, 1, 5)));
        assertThat(bench.means()).containsExactly(5L);
    }

    @Test
    void paddingIsWhatIsShorterThanTheShortestRecord() {
        String fields = "82/v 83/v 530/2";
        bench.send(template(256, fields), set(256, record(fields, "", "", 5), new byte[3]));
        bench.send(template(257, "530/1"), set(257, hex("0607")));
        assertThat(bench.means()).containsExactly(5L, 6L, 7L);
    }

    @Test
    void everyFormOfVariableLengthKeepsLaterFieldsAligned() {
        String fields = "82/v 530/4";
        bench.send(
                template(256, fields),
                set(
                        256,
                        record(fields, "", 1),
                        record(fields, "x".repeat(254), 2),
                        record(fields, "x".repeat(255), 3),
                        hex("ff 0001 78 00000004")));
        assertThat(bench.means()).containsExactly(1L, 2L, 3L, 4L);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void aNumberMayHaveAnyLengthUpToItsType(int length) {
        long top = 0x80L << (8 * (length - 1));
        DelayRecord found = Bench.decodeOne("2/1 533/" + length, 1, top);
        assertThat(found.delay().sumNanos()).isEqualTo(BigInteger.valueOf(1000).shiftLeft(8 * length - 1));
    }

    @Test
    void aFieldThatIsTooLongIsSkippedAndCounted() {
        String fields = "2/9 530/5 531/v 532/v 14/8";
        bench.send(template(256, fields), set(256, record(fields, 1, 2, new byte[5], 40, 5)));
        assertThat(bench.only().delay())
                .isEqualTo(new Delay(0, 0, 0, Delay.ABSENT, 40_000, Delay.Basis.BOUNDS_ONLY, null));
        assertThat(bench.only().values().has(Dimension.EGRESS_INTERFACE)).isFalse();
        assertThat(bench.count(ReadingCounters.SKIPPED_FIELDS)).isEqualTo(4);
    }

    @Test
    void basicListsGiveCommunitiesAndSegments() {
        DelayRecord found = Bench.decodeOne(
                "530/4 291/v 488/v 491/v 496/v",
                1,
                basicList(483, 4, 0xfbf40064L, 0xfbf40064L, 0xffffff01L),
                basicList(
                        486,
                        8,
                        hex("0002fbf400000064"),
                        hex("0103c00002010007"),
                        hex("0202fa56ea000009"),
                        hex("030c000000000008")),
                hex("03 01e9 ffff 0c fa56ea00 00000001 00000064"),
                basicList(494, 16, "2001:db8::2", "2001:db8::1"));
        assertThat(found.values().textSet(Dimension.COMMUNITY)).containsExactly("64500:100", "65535:65281");
        assertThat(found.values().textSet(Dimension.EXTENDED_COMMUNITY))
                .containsExactly("rt:64500:100", "soo:192.0.2.1:7", "rt:4200000000:9", "0x030c000000000008");
        assertThat(found.values().textSet(Dimension.LARGE_COMMUNITY)).containsExactly("4200000000:1:100");
        assertThat(found.values().text(Dimension.SEGMENT_LIST)).isEqualTo("2001:db8::2 2001:db8::1");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"03 01e3", "03 01e3 0004 fbf400", "03 01e3 0000 00", "03 01e3 ffff ff00", "03 81e3 0004 00"})
    void aBrokenBasicListCostsOnlyItself(String list) {
        bench.send(template(256, "485/v 530/4"), set(256, record("485/v 530/4", hex(list), 5)));
        assertThat(bench.only().values().has(Dimension.COMMUNITY)).isFalse();
        assertThat(bench.count(ReadingCounters.SKIPPED_FIELDS)).isEqualTo(1);
    }

    @Test
    void nestedRecordsInheritWhatTheyLack() {
        String parent = "8/4 14/4 2/8 293/v";
        String middle = "10/4 292/v";
        byte[] inner = subTemplateList(258, delayRecord(7, 2, 70), delayRecord(8, 3, 80));
        bench.send(
                template(256, parent),
                template(257, middle),
                template(258, DELAY_TEMPLATE),
                template(259, "4/1"),
                set(
                        256,
                        record(
                                parent,
                                "198.51.100.1",
                                1,
                                5,
                                multiList(set(259, hex("06")), set(257, record(middle, 9, inner))))));

        assertThat(bench.records)
                .extracting(
                        found -> found.values().number(Dimension.EGRESS_INTERFACE),
                        found -> found.delay().packets(),
                        found -> found.values().number(Dimension.INGRESS_INTERFACE),
                        found -> found.values().address(Dimension.SOURCE).toString())
                .containsExactly(tuple(7L, 2L, 9L, "198.51.100.1"), tuple(8L, 3L, 9L, "198.51.100.1"));
        assertThat(bench.count(Counters.FLOW_RECORDS)).isEqualTo(1);
        assertThat(bench.count(Counters.PACKETS)).isEqualTo(5);
    }

    @Test
    void listsThatNestWithoutEndOrLackATemplateAreCounted() {
        byte[] nested = record("292/v", subTemplateList(256));
        for (int depth = 0; depth < 1000; depth++) {
            nested = record("292/v", subTemplateList(256, nested));
        }
        bench.send(template(256, "292/v"), set(256, nested, record("292/v", subTemplateList(999, hex("01")))));
        assertThat(bench.count(IpfixCounters.UNREADABLE_LISTS)).isEqualTo(2);
        assertThat(bench.count(Counters.FLOW_RECORDS)).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0100 0003",
                "0100 00ff 00",
                "01",
                "0002 0008 0101 0001",
                "0002 000c 0001 0001 0212 0004",
                "0002 000c 0101 0001 0052 ffff 0101 0006 0578"
            })
    void aMalformedMessageGivesNoRecordAndChangesNoTemplate(String badEnd) {
        byte[] data = set(256, record("530/4 14/4", 11, 22));
        bench.send(template(256, "530/4 14/4"));
        bench.send(data, template(256, "14/4 530/4"), hex(badEnd));
        assertThat(bench.records).isEmpty();
        assertThat(bench.count(Counters.MALFORMED_MESSAGES)).isEqualTo(1);
        assertThat(bench.send(data).means()).containsExactly(11L);
    }

    @Test
    void aMessageCutAnywhereIsMalformed() {
        byte[] whole =
                message(Bench.EXPORT_SECONDS, 0, 1, template(256, DELAY_TEMPLATE), set(256, delayRecord(1, 1, 1)));
        IntStream.range(0, whole.length).forEach(length -> bench.receive(Bench.UDP, Arrays.copyOf(whole, length)));
        assertThat(bench.count(Counters.MALFORMED_MESSAGES)).isEqualTo(whole.length);
        assertThat(bench.count(IpfixCounters.TEMPLATES)).isZero();
    }

    @Test
    void twinsDifferInTheirOrdinal() {
        bench.send(
                template(256, DELAY_TEMPLATE),
                set(256, delayRecord(1, 1, 1), delayRecord(1, 1, 1)),
                set(256, delayRecord(1, 1, 1)));
        assertThat(bench.records)
                .extracting(DelayRecord::ordinal)
                .doesNotHaveDuplicates()
                .hasSize(3);
    }

    @Test
    void whatIsEncodedIsDecodedInAnyLayout() {
        Random random = new Random(9951);
        for (int round = 0; round < 2000; round++) {
            long packets = 1L + random.nextInt(200);
            long min = random.nextInt(100);
            long sum = min * packets + random.nextInt(100);
            Map<String, Object> values = new HashMap<>(Map.of(
                    "2/" + (1 + random.nextInt(8)),
                    packets,
                    "531/" + (1 + random.nextInt(4)),
                    min,
                    "532/" + (1 + random.nextInt(4)),
                    min + 100,
                    "533/" + (2 + random.nextInt(7)),
                    sum,
                    "14/v",
                    round));
            for (int noise = random.nextInt(6); noise > 0; noise--) {
                byte[] bytes = new byte[1 + random.nextInt(300)];
                random.nextBytes(bytes);
                values.put(
                        noise + ":" + (530 + random.nextInt(4)) + "/" + (random.nextBoolean() ? "v" : bytes.length),
                        bytes);
            }
            List<String> order = new ArrayList<>(new TreeSet<>(values.keySet()));
            Collections.shuffle(order, random);

            DelayRecord found = Bench.decodeOne(
                    String.join(" ", order), order.stream().map(values::get).toArray());

            assertThat(found.delay())
                    .as("%s", order)
                    .isEqualTo(
                            new Delay(packets, 0, sum * 1000, min * 1000, (min + 100) * 1000, Delay.Basis.SUM, null));
            assertThat(found.values().number(Dimension.EGRESS_INTERFACE)).isEqualTo(round);
        }
    }
}
