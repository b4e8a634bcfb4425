package io.pathdelay.dictionary;

import static org.assertj.core.api.Assertions.assertThat;

import io.pathdelay.core.model.Delay;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.DelayStats;
import io.pathdelay.core.model.ExportContext;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.status.Counters;
import io.pathdelay.core.status.CountingTally;
import io.pathdelay.core.text.Text;
import io.pathdelay.testkit.wire.Wire;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RulesForNumbersTest {
    private static final Catalogue CATALOGUE = new Catalogue(
            List.of(Definitions.builtIn()),
            new ProfileChoice(List.of("rfc9951", "huawei", "vpp", "vpp-draft", "fluvia"), Map.of(), List.of()));

    private final CountingTally tally = new CountingTally();

    /** The outcome is packets, mean, min and max in microseconds, the basis and any suspicion. */
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
        the sum wins over the mean        | 2/8 530/4 533/8             | 5 99 180            | 5 36.000 null null SUM null
        a mean times packets              | 2/8 530/4 531/4 532/4       | 5 36 22 74          | 5 36.000 22.000 74.000 MEAN null
        a mean alone weighs 1             | 530/4 533/8                 | 36 180              | 1 36.000 null null MEAN_WITHOUT_PACKETS null
        bounds alone weigh nothing        | 2/8 531/4 532/4             | 5 22 74             | 0 null 22.000 74.000 BOUNDS_ONLY null
        zero is a delay                   | 2/8 530/4 531/4 532/4 533/8 | 5 0 0 0 0           | 5 0.000 0.000 0.000 SUM null
        a wrapped sum gives way           | 2/4 530/4 531/4 532/4 533/4 | 50000 100000 99000 101000 705032704 | 50000 100000.000 99000.000 101000.000 MEAN_FOR_WRAPPED_SUM null
        also above min x packets          | 2/4 530/4 531/4 532/4 533/4 | 50000 100000 10 200000 705040000    | 50000 100000.000 10.000 200000.000 MEAN_FOR_WRAPPED_SUM null
        a short sum that merely disagrees | 2/4 530/4 533/1             | 4 100 200           | 4 50.000 null null SUM null
        a full sum never wraps            | 2/4 530/4 531/4 532/4 533/8 | 5 36 22 74 10       | 5 2.000 22.000 74.000 SUM MEAN_OUTSIDE_BOUNDS
        no sound mean to give way to      | 2/4 530/4 531/4 532/4 533/4 | 5 90 22 74 10       | 5 2.000 22.000 74.000 SUM MEAN_OUTSIDE_BOUNDS
        1 us over the max is rounding     | 2/4 531/4 532/4 533/8       | 10000 5 9 100000    | 10000 10.000 5.000 9.000 SUM null
        any more is not                   | 2/4 531/4 532/4 533/8       | 10000 5 9 100001    | 10000 10.000 5.000 9.000 SUM MEAN_OUTSIDE_BOUNDS
        1 us under the min is rounding    | 2/4 530/4 531/4             | 1 4 5               | 1 4.000 5.000 null MEAN null
        min above max                     | 530/4 531/4 532/4           | 40 70 30            | 1 40.000 70.000 30.000 MEAN_WITHOUT_PACKETS MIN_ABOVE_MAX
        the largest sound delay           | 530/4                       | 2147483647          | 1 2147483647.000 null null MEAN_WITHOUT_PACKETS null
        a negative max                    | 530/4 532/4                 | 5 2147483648        | 1 5.000 null 2147483648.000 MEAN_WITHOUT_PACKETS NEGATIVE_DELAY
        a negative sum                    | 2/8 533/8                   | 5 -25               | 5 3689348814741910318.200 null null SUM NEGATIVE_DELAY
        a sum past 2^64 ns                | 2/8 530/4                   | 4611686018427387904 2000000000 | 4611686018427387904 2000000000.000 null null MEAN null
        nanoseconds win                   | 2/8 600/2 601/4 604/2 605/4 | 1 5 5520 7 7921     | 1 5.520 null 7.921 MEAN null
        VPP's first minimum               | 2/8 600/4 601/4 602/4       | 1 50 0 70           | 1 50.000 null 70.000 MEAN null
        VPP's negative nanoseconds        | 2/8 600/4 601/4 602/4       | 1 50 3 4294960      | 1 50.000 3.000 4294960.000 MEAN NEGATIVE_DELAY
        """)
    void delayIsReadAs(String name, String fields, String values, String outcome) {
        Delay delay = read(
                        fields, Text.items(values).stream().map(Long::valueOf).toArray())
                .delay();
        DelayStats stats = delay.stats();
        assertThat(Stream.of(
                                stats.packets(),
                                stats.meanMicros(),
                                stats.minMicros(),
                                stats.maxMicros(),
                                delay.basis(),
                                delay.suspicion())
                        .map(String::valueOf)
                        .collect(Collectors.joining(" ")))
                .isEqualTo(outcome);
        assertThat(tally.get(Counters.SUSPECT_RECORDS)).isEqualTo(delay.isSuspect() ? 1 : 0);
    }

    @Test
    void whatHasNoDelayIsCountedByReason() {
        assertThat(read("2/8 530/4", 0, 36)).isNull();
        assertThat(read("2/8 2011:521/4 2011:527/8", 613, 0, 0)).isNull();
        assertThat(read("533/8", 180)).isNull();
        assertThat(read("2/8 521/2", 1, 5)).isNull();
        assertThat(tally.get(ReadingCounters.UNMEASURED_RECORDS)).isEqualTo(2);
        assertThat(tally.get(ReadingCounters.UNUSABLE_DELAY_RECORDS)).isEqualTo(1);
        assertThat(tally.get(Counters.FLOW_RECORDS)).isEqualTo(4);
    }

    @Test
    void theInnermostHeaderIsTheCustomers() {
        String fields = "27/16 28/16 4/1 7/2 5/1 8/4 12/4 4/1 7/2 5/1 530/4";
        assertThat(read(
                                fields,
                                "2001:db8::1",
                                "2001:db8::2",
                                17,
                                4789,
                                0xb8,
                                "198.51.100.1",
                                "203.0.113.1",
                                1,
                                0,
                                0x28,
                                1)
                        .values())
                .hasToString(
                        "{NODE=192.0.2.1, SOURCE=198.51.100.1, DESTINATION=203.0.113.1, PROTOCOL=1, SOURCE_PORT=0, "
                                + "OUTER_SOURCE=2001:db8::1, OUTER_DESTINATION=2001:db8::2, DSCP=10}");
        assertThat(read(fields, "2001:db8::1", "2001:db8::2", 17, 4789, 0xb8, 0, 0, 0, 0, 0, 1)
                        .values())
                .hasToString(
                        "{NODE=192.0.2.1, SOURCE=2001:db8::1, DESTINATION=2001:db8::2, PROTOCOL=17, SOURCE_PORT=4789, DSCP=46}");
    }

    @Test
    void anAddressOfZerosIsAbsent() {
        assertThat(read("15/4 62/16 495/16 497/32 530/4", 0, "2001:db8::9", 0, "2001:db8::5", 1)
                        .values())
                .hasToString("{NODE=192.0.2.1, NEXT_HOP=2001:db8::9, SEGMENT_LIST=2001:db8::5}");
    }

    private DelayRecord read(String template, Object... values) {
        List<Field> fields = Wire.specs(template).stream()
                .map(spec -> new Field(new ElementId(spec.enterprise(), spec.id()), spec.length()))
                .toList();
        int[] lengths = fields.stream().mapToInt(Field::length).toArray();
        int[] offsets = IntStream.range(0, lengths.length)
                .map(i -> IntStream.of(lengths).limit(i).sum())
                .toArray();
        IpAddress router = IpAddress.parse("192.0.2.1");
        RecordPlan plan = CATALOGUE.plan(fields, router);
        RecordReader reader = new RecordReader();
        reader.view().pointAt(Wire.record(template, values), 0, offsets, lengths);
        reader.count(plan);
        DelayRecord found =
                reader.read(plan, new ExportContext(router, 1, 1, 256, 0, 0, "test"), 0, ExporterOptions.NONE, null);
        reader.flush(tally);
        return found;
    }
}
