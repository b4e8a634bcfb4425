package io.pathdelay.ipfix;

import static io.pathdelay.testkit.wire.Wire.message;
import static io.pathdelay.testkit.wire.Wire.optionsTemplate;
import static io.pathdelay.testkit.wire.Wire.set;
import static io.pathdelay.testkit.wire.Wire.template;
import static org.assertj.core.api.Assertions.assertThat;

import io.pathdelay.core.text.Text;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SequenceNumbersTest {
    private final Bench bench = new Bench();

    @BeforeEach
    void defineTemplates() {
        bench.send(Bench.UDP, 1, template(256, "530/1"), optionsTemplate(300, "149/1"));
    }

    /** Each message is {@code number:flows}, with {@code +options} if it has any. */
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
        records, from any start     | 900:3 903:2+4 909:0 909:5 914:1     | 0 | 0
        records, across 2^32        | 4294967290:3 4294967293:5 2:4 6:1   | 0 | 0
        records without options     | 0:3+1 3:2+4 5:5+2 10:1              | 0 | 0
        records with their own      | 3:3 5:2 10:5 11:1                   | 0 | 0
        every message               | 1:3 2:5 3:0 4:2 5:7                 | 0 | 0
        data messages               | 0:3 1:5 2:0 2:2 3:7                 | 0 | 0
        always zero                 | 0:3 0:5 0:2 0:4                     | 0 | 0
        overtaken                   | 0:3 3:2 5:4 14:1 9:5 15:2 17:1      | 0 | 0
        repeated                    | 0:3 3:2 5:4 5:4 9:1 10:1            | 0 | 0
        restarted                   | 700:3 703:2 705:4 0:2 2:2           | 0 | 0
        records lost                | 0:3 3:2 5:4 14:1 15:2               | 5 | 0
        records lost across 2^32    | 4294967280:3 4294967283:5 4294967288:2 3:1 | 9 | 0
        messages lost               | 1:3 2:5 3:4 6:2 7:7                 | 0 | 2
        """)
    void lossIsReportedOnlyWhereThereIsSome(String name, String messages, long records, long wholeMessages) {
        long sent = 0;
        for (String each : Text.items(messages)) {
            long[] parts = Pattern.compile("[:+]")
                    .splitAsStream(each + "+0")
                    .mapToLong(Long::parseLong)
                    .toArray();
            bench.receive(
                    Bench.UDP,
                    message(
                            Bench.EXPORT_SECONDS,
                            parts[0],
                            1,
                            set(256, new byte[(int) parts[1]]),
                            set(300, new byte[(int) parts[2]])));
            sent += parts[1];
        }
        bench.decoder.expire(bench.nowMillis + 5000);

        assertThat(bench.count(IpfixCounters.MISSED_RECORDS)).isEqualTo(records);
        assertThat(bench.count(IpfixCounters.MISSED_MESSAGES)).isEqualTo(wholeMessages);
        assertThat(bench.records).hasSize((int) sent);
    }
}
