package io.pathdelay.ipfix;

import static io.pathdelay.testkit.wire.Wire.DELAY_TEMPLATE;
import static io.pathdelay.testkit.wire.Wire.delayRecord;
import static io.pathdelay.testkit.wire.Wire.hex;
import static io.pathdelay.testkit.wire.Wire.join;
import static io.pathdelay.testkit.wire.Wire.number;
import static io.pathdelay.testkit.wire.Wire.optionsTemplate;
import static io.pathdelay.testkit.wire.Wire.record;
import static io.pathdelay.testkit.wire.Wire.set;
import static io.pathdelay.testkit.wire.Wire.template;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.dictionary.ReadingCounters;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;

/** Bounds on state, and state across a restart. */
class StateTest {
    private static final byte[] DATA = set(256, delayRecord(1, 1, 5));
    private static final Sender NOISY = Sender.udp(IpAddress.parse("192.0.2.66"), 1);

    private final Limits limits =
            new Limits(50, new Budget(20_000, 5000), new Budget(100_000, 10_000), new Budget(1000, 100));
    private final Bench bench = new Bench(limits);

    @Test
    void noisyExportersEvictOnlyThemselvesAndLeaveRoomForNewOnes() {
        bench.send(template(256, DELAY_TEMPLATE));
        for (int noisy = 0; noisy < 40; noisy++) {
            for (int id = 256; id < 1000; id++) {
                bench.send(Sender.udp(IpAddress.ofIpv4(0xc6336400 + noisy), 1), 1, template(id, DELAY_TEMPLATE));
            }
        }
        bench.send(DATA).send(NOISY, 1, template(256, DELAY_TEMPLATE), DATA);

        assertThat(bench.records).hasSize(2);
        assertThat(limits.templateFields().used()).isLessThanOrEqualTo(20_000);
        assertThat(bench.count(IpfixCounters.EVICTED_TEMPLATES)).isPositive();
    }

    @Test
    void aNewTemplateIdForEachMessageWorksThroughTheWrap() {
        bench.catalogue = Bench.DEFAULTS.preferring(List.of("fluvia"));
        String fields = "2/8 521/4 523/4 525/4 527/4";
        for (int sent = 0; sent < 70_000; sent++) {
            int id = (256 + sent) & 0xffff;
            bench.send(template(id, fields), set(id, record(fields, 2, 5, 5, 5, 10)));
        }
        assertThat(bench.means()).hasSize(70_000).containsOnly(5L);
    }

    @Test
    void heldDataIsBoundedAndEverySetIsAccountedFor() {
        bench.send(DATA);
        IntStream.range(0, 500).forEach(i -> bench.send(NOISY, 1, DATA));
        assertThat(limits.heldBytes().used()).isLessThan(11_000);

        bench.send(template(256, DELAY_TEMPLATE)).send(NOISY, 1, template(256, DELAY_TEMPLATE));

        assertThat(bench.records.get(0).context().exporter()).isEqualTo(Bench.ROUTER);
        assertThat(bench.records.size() + bench.count(IpfixCounters.SETS_WITHOUT_TEMPLATE))
                .isEqualTo(501);
        assertThat(limits.heldBytes().used()).isZero();
    }

    @Test
    void optionsAreBounded() {
        bench.send(optionsTemplate(300, "10/4 82/v"));
        IntStream.range(0, 500).forEach(i -> bench.send(set(300, record("10/4 82/v", i, "port"))));
        assertThat(bench.names.size() + bench.count(ReadingCounters.REFUSED_OPTIONS))
                .isEqualTo(500);
        assertThat(bench.names).hasSizeBetween(90, 100);
    }

    @Test
    void aFullTableRefusesNewExportersUntilOldOnesFallSilent() {
        IntStream.range(0, 50)
                .forEach(i -> bench.send(Sender.udp(IpAddress.ofIpv4(0xc6336400 + i), 1), 1, template(256, "530/4")));
        bench.send(template(256, DELAY_TEMPLATE), DATA);
        assertThat(bench.count(IpfixCounters.REFUSED_MESSAGES)).isEqualTo(1);

        bench.decoder.expire(bench.nowMillis + Limits.EXPORTER_IDLE_TIME.toMillis() + 1);

        assertThat(limits.templateFields().used()).isZero();
        assertThat(bench.send(template(256, DELAY_TEMPLATE), DATA).records).hasSize(1);
    }

    @Test
    void templatesAndOptionsSurviveARestart() throws IOException {
        String option = "10/4 82/v 34/4";
        bench.send(
                template(256, DELAY_TEMPLATE), optionsTemplate(300, option), set(300, record(option, 1, "xe-0", 64)));
        long version = bench.decoder.stateVersion();
        assertThat(bench.send(template(256, DELAY_TEMPLATE), DATA).decoder.stateVersion())
                .isEqualTo(version);

        Bench restarted = new Bench();
        restarted.decoder.restoreState(bench.decoder.saveState(), restarted.nowMillis, restarted.tally);

        assertThat(restarted.send(DATA).only())
                .extracting(DelayRecord::samplingInterval, DelayRecord::delay)
                .containsExactly(64.0, bench.only().delay());
        assertThat(restarted.names).isEqualTo(bench.names).hasSize(1);
    }

    @Test
    void format1StaysReadable() throws IOException {
        byte[] body =
                hex("50445453 00000001 00000001 0009 3139322e302e322e31 00000001 9c40 0000000000000001 0100 00 0001"
                        + "ffffffffffffffff 0212 0004 00000000");
        CRC32 crc = new CRC32();
        crc.update(body);
        bench.decoder.restoreState(join(body, number(crc.getValue(), 4)), bench.nowMillis, bench.tally);
        assertThat(bench.send(set(256, number(36, 4))).means()).containsExactly(36L);
    }

    @Test
    void damagedOrNewerStateIsRefusedWhole() {
        byte[] saved = new Bench().send(template(256, DELAY_TEMPLATE)).decoder.saveState();
        saved[saved.length - 10] ^= 1;
        assertThatThrownBy(() -> bench.decoder.restoreState(saved, 0, bench.tally))
                .hasMessageContaining("damaged");
        saved[7] = 3;
        assertThatThrownBy(() -> bench.decoder.restoreState(saved, 0, bench.tally))
                .hasMessageContaining("format 3");
        assertThat(bench.send(DATA).records).isEmpty();
    }
}
