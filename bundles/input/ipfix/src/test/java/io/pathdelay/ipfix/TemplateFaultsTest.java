package io.pathdelay.ipfix;

import static io.pathdelay.testkit.wire.Wire.hex;
import static io.pathdelay.testkit.wire.Wire.message;
import static io.pathdelay.testkit.wire.Wire.optionsTemplate;
import static io.pathdelay.testkit.wire.Wire.record;
import static io.pathdelay.testkit.wire.Wire.set;
import static io.pathdelay.testkit.wire.Wire.template;
import static io.pathdelay.testkit.wire.Wire.templateRecord;
import static org.assertj.core.api.Assertions.assertThat;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.status.Counters;
import io.pathdelay.dictionary.ReadingCounters;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults with templates that other collectors have had. */
class TemplateFaultsTest {
    private static final String MEAN_FIRST = "530/4 14/4";
    private static final String MEAN_LAST = "14/4 530/4";
    private static final byte[] DATA = set(256, record(MEAN_FIRST, 11, 22));

    private final Bench bench = new Bench();

    @Test
    void domainsHaveTheirOwnTemplates() {
        bench.send(Bench.UDP, 3, template(256, MEAN_FIRST)).send(Bench.UDP, 4, template(256, MEAN_LAST));
        bench.send(Bench.UDP, 3, DATA).send(Bench.UDP, 4, DATA);
        assertThat(bench.means()).containsExactly(11L, 22L);
    }

    @Test
    void portsAndTransportsHaveTheirOwnTemplates() {
        Sender other = Sender.udp(Bench.ROUTER, 40_001);
        bench.send(template(256, MEAN_FIRST)).send(other, 1, template(256, MEAN_LAST));
        bench.send(DATA).send(other, 1, DATA).send(Bench.TCP, 1, DATA);
        assertThat(bench.means()).containsExactly(11L, 22L);
    }

    @Test
    void optionsApplyWhateverThePort() {
        String option = "149/4 34/4";
        bench.send(Sender.udp(Bench.ROUTER, 50_103), 1, optionsTemplate(300, option), set(300, record(option, 1, 512)));
        bench.send(template(256, MEAN_FIRST), DATA).send(Bench.UDP, 2, template(256, MEAN_FIRST), DATA);
        assertThat(bench.records)
                .extracting(DelayRecord::samplingInterval)
                .containsExactly(512.0, DelayRecord.NO_SAMPLING);
    }

    @Test
    void anUnknownSetDoesNotEndTheMessage() {
        bench.send(set(999, hex("01020304")), template(256, MEAN_FIRST), DATA, set(4, hex("01")), DATA);
        bench.decoder.close();
        assertThat(bench.means()).containsExactly(11L, 11L);
        assertThat(bench.count(IpfixCounters.SETS_WITHOUT_TEMPLATE)).isEqualTo(1);
        assertThat(bench.count(IpfixCounters.RESERVED_SETS)).isEqualTo(1);
    }

    @Test
    void dataWaitsForItsTemplateAndKeepsItsOwnExportTime() {
        bench.receive(Bench.UDP, message(Bench.EXPORT_SECONDS - 60, 7, 1, DATA));
        assertThat(bench.decoder.heldSets()).isEqualTo(1);
        assertThat(bench.tally.notes()).containsValue("Data waits for template 256 of domain 1");

        bench.send(template(256, MEAN_FIRST));

        assertThat(bench.only().timeMillis()).isEqualTo(Bench.EXPORT_MILLIS - 60_000);
        assertThat(bench.only().context().sequenceNumber()).isEqualTo(7);
        assertThat(bench.count(Counters.RECOVERED_RECORDS)).isEqualTo(1);
        assertThat(bench.tally.notes()).isEmpty();
    }

    @Test
    void dataThatWaitedTooLongIsCounted() {
        bench.send(DATA);
        bench.nowMillis += Limits.HOLD_TIME.toMillis() + 1;
        bench.send(template(256, MEAN_FIRST));
        assertThat(bench.records).isEmpty();
        assertThat(bench.count(IpfixCounters.SETS_WITHOUT_TEMPLATE)).isEqualTo(1);
    }

    @Test
    void aRedefinitionAppliesAtOnceAndLeftOverBytesAreReported() {
        bench.send(template(256, MEAN_FIRST), set(256, record("530/4 14/4 4/1", 11, 22, 6)));
        bench.send(template(256, MEAN_LAST), DATA);
        assertThat(bench.means()).containsExactly(11L, 22L);
        assertThat(bench.count(IpfixCounters.ODD_PADDING)).isEqualTo(1);
    }

    @Test
    void dataThatDoesNotFitCannotBlockItsOwnNewTemplate() {
        bench.send(template(256, "82/v 530/4"));
        bench.send(set(256, record(MEAN_LAST, 0xfe000000L, 22)), template(256, MEAN_LAST));
        assertThat(bench.means()).containsExactly(22L);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0002 000c 0100 0001 0212 0000",
                "0003 000e 0100 0001 0000 0212 0004",
                "0003 000e 0100 0001 0002 0212 0004"
            })
    void anUnusableRedefinitionRemovesTheOldTemplate(String unusable) {
        bench.send(template(256, MEAN_FIRST)).send(hex(unusable)).send(DATA);
        assertThat(bench.records).isEmpty();
        assertThat(bench.count(IpfixCounters.REJECTED_TEMPLATES)).isEqualTo(1);
    }

    @Test
    void withdrawalsApplyInWireOrderOverTcp() {
        byte[] withdrawal = templateRecord(256, "");
        bench.send(Bench.TCP, 1, set(2, templateRecord(256, MEAN_FIRST), withdrawal), DATA);
        assertThat(bench.records).isEmpty();
        bench.send(Bench.TCP, 1, set(2, withdrawal, templateRecord(256, MEAN_LAST)), DATA);
        assertThat(bench.means()).containsExactly(22L, 22L);
    }

    @Test
    void withdrawingAllTakesOneKindOfOneDomain() {
        byte[] option = set(300, record("149/4", 1));
        bench.send(Bench.TCP, 1, template(256, MEAN_FIRST), optionsTemplate(300, "149/4"))
                .send(Bench.TCP, 2, template(256, MEAN_LAST));
        bench.send(Bench.TCP, 1, set(2, templateRecord(2, "")), DATA, option).send(Bench.TCP, 2, DATA);
        bench.send(Bench.TCP, 1, set(3, templateRecord(3, "")), option);
        assertThat(bench.means()).containsExactly(22L);
        assertThat(bench.count(Counters.OPTION_RECORDS)).isEqualTo(1);
    }

    @Test
    void withdrawalsAreSteppedOverOnUdp() {
        bench.send(template(256, MEAN_FIRST));
        bench.send(
                set(3, templateRecord(300, "")),
                set(2, templateRecord(256, ""), templateRecord(257, MEAN_LAST)),
                DATA,
                set(257, record(MEAN_FIRST, 11, 22)));
        assertThat(bench.means()).containsExactly(11L, 22L);
    }

    @Test
    void aClosedConnectionLosesItsTemplates() {
        bench.send(Bench.TCP, 1, template(256, MEAN_FIRST)).send(template(256, MEAN_LAST));
        bench.decoder.endSession(Bench.TCP);
        bench.send(Bench.TCP, 1, DATA).send(DATA);
        assertThat(bench.means()).containsExactly(22L);
    }

    @Test
    void elementsMatchByEnterpriseAndNumberTogether() {
        DelayRecord found = Bench.decodeOne("64999:530/4 0:530/4 9:14/3 530/4 14/4", 1, 2, 3, 44, 5);
        assertThat(found.delay().sumLow()).isEqualTo(44_000);
        assertThat(found.values().number(Dimension.EGRESS_INTERFACE)).isEqualTo(5);
    }

    @Test
    void aRepeatedElementIsChosenOnPurpose() {
        DelayRecord found = Bench.decodeOne(
                "210/3 14/4 210/1 14/2 153/8 153/8 530/4",
                0,
                7,
                0,
                8,
                Bench.EXPORT_MILLIS - 5,
                Bench.EXPORT_MILLIS - 9,
                1);
        assertThat(found.values().number(Dimension.EGRESS_INTERFACE)).isEqualTo(7);
        assertThat(found.endMillis()).isEqualTo(Bench.EXPORT_MILLIS - 5);
    }

    @Test
    void routersBehindOneRelayStayApartAndNameThemselves() {
        String fields = "130/4 530/4";
        IpAddress relay = IpAddress.parse("127.0.0.1");
        bench.send(Sender.udp(relay, 1), 1, template(256, fields), set(256, record(fields, "192.0.2.7", 1)));
        bench.send(
                Sender.udp(relay, 2),
                2,
                optionsTemplate(300, "130/4"),
                set(300, record("130/4", "192.0.2.8")),
                template(256, MEAN_FIRST),
                DATA);
        bench.send(template(256, fields), set(256, record(fields, "192.0.2.9", 1)));
        assertThat(bench.records)
                .extracting(found -> found.values().address(Dimension.NODE).toString())
                .containsExactly("192.0.2.7", "192.0.2.8", "192.0.2.1");
    }

    @Test
    void aChangeOfDictionaryReachesKnownTemplates() {
        byte[] data = set(256, record("600/4", 9));
        bench.send(template(256, "600/4"), data);
        assertThat(bench.count(ReadingCounters.PROFILE_OFF_RECORDS)).isEqualTo(1);
        assertThat(bench.tally.notes().get(ReadingCounters.PROFILE_NOTE + "vpp"))
                .contains("profile vpp,");
        bench.catalogue = Bench.DEFAULTS.preferring(List.of("vpp"));
        assertThat(bench.send(data).means()).containsExactly(9L);
        assertThat(bench.tally.notes()).isEmpty();
    }
}
