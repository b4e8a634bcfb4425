package io.pathdelay.ipfix;

import static io.pathdelay.testkit.wire.Wire.optionsTemplate;
import static io.pathdelay.testkit.wire.Wire.set;
import static io.pathdelay.testkit.wire.Wire.template;
import static org.assertj.core.api.Assertions.assertThat;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.status.Notes;
import io.pathdelay.testkit.wire.Wire;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Whom option records are about: which router, which domains, and which of their records. */
class OptionScopesTest {
    private static final IpAddress RELAY = IpAddress.parse("127.0.0.1");
    private static final Sender FIRST = Sender.udp(RELAY, 5001);
    private static final Sender SECOND = Sender.udp(RELAY, 5002);
    private static final String ADDRESS = "144/4 130/4";
    private static final String VRF = "234/4 236/v";
    private static final String FLOW = "234/4 530/4";

    private final Bench bench = new Bench();

    @Test
    void routersBehindARelayKeepTheirOwnNamesAndRatesAlsoOverARestart() throws IOException {
        option(FIRST, 1, ADDRESS, 1, "192.0.2.11");
        option(SECOND, 1, ADDRESS, 1, "192.0.2.12");
        option(FIRST, 1, VRF, 5, "bank");
        option(SECOND, 1, VRF, 5, "shop");
        option(SECOND, 1, "10/4 34/4", 3, 100);
        Bench restarted = new Bench();
        restarted.decoder.restoreState(bench.decoder.saveState(), restarted.nowMillis, restarted.tally);

        for (Bench each : List.of(bench, restarted)) {
            for (Sender sender : List.of(FIRST, SECOND)) {
                each.send(sender, 1, template(256, "10/4 " + FLOW), set(256, Wire.record("10/4 " + FLOW, 3, 5, 1)));
            }
            assertThat(readings(each)).containsExactly("192.0.2.11 bank 0.0", "192.0.2.12 shop 100.0");
        }
    }

    @Test
    void aSessionThatNamesNoRouterIsNotTakenForAnother() {
        option(FIRST, 1, ADDRESS, 1, "192.0.2.11");
        option(FIRST, 1, VRF, 5, "bank");
        flow(FIRST, 1, FLOW, 5, 1);
        flow(SECOND, 1, FLOW, 5, 1);

        assertThat(readings(bench)).containsExactly("192.0.2.11 bank 0.0", "127.0.0.1 5 0.0");
        assertThat(bench.count(IpfixCounters.WITHOUT_ROUTER)).isEqualTo(1);
    }

    @Test
    void oneRouterBehindARelayMaySendOptionsFromAnotherPortOrDomain() {
        option(FIRST, 1, ADDRESS, 1, "192.0.2.11");
        option(SECOND, 0, VRF, 5, "bank");
        flow(SECOND, 1, FLOW, 5, 1);

        assertThat(readings(bench)).containsExactly("192.0.2.11 bank 0.0");
    }

    @Test
    void aMediatorNamesEachRoutersVrfsOnOneSession() {
        option(FIRST, 1, "403/4 " + VRF, "192.0.2.11", 5, "bank");
        option(FIRST, 1, "403/4 " + VRF, "192.0.2.12", 5, "shop");
        for (String router : List.of("192.0.2.11", "192.0.2.12", "192.0.2.13")) {
            flow(FIRST, 1, "403/4 " + FLOW, router, 5, 1);
        }

        assertThat(readings(bench)).containsExactly("192.0.2.11 bank 0.0", "192.0.2.12 shop 0.0", "192.0.2.13 5 0.0");
    }

    @Test
    void aSenderThatIsNotListedAsARelayIsNotBelievedButNamed() {
        flow(Bench.UDP, 1, "130/4 " + FLOW, "192.0.2.11", 5, 1);
        assertThat(bench.tally.notes()).as("one address may be its own").isEmpty();
        flow(Bench.UDP, 1, "130/4 " + FLOW, "192.0.2.12", 5, 1);

        assertThat(readings(bench)).containsOnly("192.0.2.1 5 0.0");
        assertThat(bench.tally.notes().get(Notes.UNLISTED_RELAY)).startsWith("192.0.2.1 passes on");
    }

    @Test
    void namesHoldForTheWholeRouterButALineCardsRateIsItsOwn() {
        option(Bench.UDP, 256, VRF, 5, "bank");
        option(Bench.UDP, 256, "149/4 34/4", 256, 100);
        option(Bench.UDP, 0, "149/4 34/4", 768, 300);
        for (long domain : List.of(256L, 768L, 512L)) {
            flow(Bench.UDP, domain, FLOW, 5, 1);
        }
        option(Bench.UDP, 0, "144/4 34/4", 1, 200);
        flow(Bench.UDP, 512, FLOW, 5, 1);

        assertThat(readings(bench))
                .containsExactly(
                        "192.0.2.1 bank 100.0", "192.0.2.1 bank 300.0", "192.0.2.1 bank 0.0", "192.0.2.1 bank 200.0");
    }

    @Test
    void domainsThatDisagreeOnANameLendNone() {
        option(Bench.UDP, 1, VRF, 5, "bank");
        option(Bench.UDP, 2, VRF, 5, "shop");
        flow(Bench.UDP, 2, FLOW, 5, 1);
        flow(Bench.UDP, 3, FLOW, 5, 1);

        assertThat(readings(bench)).containsExactly("192.0.2.1 shop 0.0", "192.0.2.1 5 0.0");
    }

    @Test
    void theDefaultVrfIsKnownByItsName() {
        option(Bench.UDP, 1, VRF, 1, "master");
        option(Bench.UDP, 1, "235/4 236/v", 5, "bank");
        flow(Bench.UDP, 1, "235/4 " + FLOW, 5, 1, 1);

        assertThat(readings(bench)).containsExactly("192.0.2.1 bank 0.0");
    }

    @Test
    void theRateOfAnInterfaceComesBeforeThatOfATemplate() {
        String fields = "10/4 14/4 61/1 530/4";
        option(Bench.UDP, 1, "10/4 34/4", 1, 10);
        option(Bench.UDP, 1, "14/4 34/4", 2, 20);
        flow(Bench.UDP, 1, fields, 1, 2, 0, 1);
        flow(Bench.UDP, 1, fields, 1, 2, 1, 1);
        flow(Bench.UDP, 1, fields, 3, 4, 0, 1);
        option(Bench.UDP, 1, "145/2 34/4", 256, 30);
        option(Bench.UDP, 1, "145/2 34/4", 257, 40);
        flow(Bench.UDP, 1, fields, 3, 4, 0, 1);
        flow(Bench.UDP, 1, fields, 1, 4, 0, 1);

        assertThat(bench.records).map(DelayRecord::samplingInterval).containsExactly(10.0, 20.0, 0.0, 30.0, 10.0);
    }

    @Test
    void aRelaysOldPortsGiveWayToNewOnes() {
        Budget plenty = new Budget(1 << 20, 1 << 20);
        Budget values = new Budget(1000, 20);
        Bench small = new Bench(new Limits(10, plenty, plenty, values));
        for (int port = 1; port <= 100; port++) {
            Sender sender = Sender.udp(RELAY, port);
            small.send(sender, 1, optionsTemplate(300, ADDRESS), set(300, Wire.record(ADDRESS, 1, "192.0.2." + port)));
            small.send(sender, 1, template(256, FLOW), set(256, Wire.record(FLOW, 5, 1)));
        }

        assertThat(readings(small)).last().isEqualTo("192.0.2.100 5 0.0");
        assertThat(values.used()).isLessThanOrEqualTo(20);
    }

    private void option(Sender sender, long domain, String fields, Object... values) {
        bench.send(sender, domain, optionsTemplate(300, fields), set(300, Wire.record(fields, values)));
    }

    private void flow(Sender sender, long domain, String fields, Object... values) {
        bench.send(sender, domain, template(256, fields), set(256, Wire.record(fields, values)));
    }

    private static List<String> readings(Bench of) {
        return of.records.stream()
                .map(found -> found.values().address(Dimension.NODE) + " "
                        + found.values().text(Dimension.VRF) + " " + found.samplingInterval())
                .toList();
    }
}
