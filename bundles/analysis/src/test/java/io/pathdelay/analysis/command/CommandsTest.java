package io.pathdelay.analysis.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pathdelay.analysis.Lab;
import io.pathdelay.analysis.alarm.AlarmChecker;
import io.pathdelay.analysis.alarm.ManualChecks;
import io.pathdelay.analysis.alarm.Objective;
import io.pathdelay.analysis.alarm.Objectives;
import io.pathdelay.analysis.report.AnalysisQueries;
import io.pathdelay.analysis.report.Explainer;
import io.pathdelay.core.internal.CombinedNames;
import io.pathdelay.core.model.Delay;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.names.Customer;
import io.pathdelay.core.names.Customers;
import io.pathdelay.core.names.Names;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.testkit.RecordBuilder;
import io.pathdelay.testkit.shell.TestShell;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.Action;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What an operator sees. The bank's voice traffic has a queue from 12:30 on; the shop's traffic is rerouted at 12:20. */
class CommandsTest {
    private final Lab lab = new Lab();

    @TempDir
    Path folder;

    @BeforeEach
    void traffic() {
        lab.file("io.pathdelay.analysis.cfg", "alarms.enabled = false");
        lab.names.put(Lab.node(2), "paris");
        lab.names.setCustomers(new Customers(List.of(
                new Customer("Bank,Inc.", Dimension.COMMUNITY, "64500:1"),
                new Customer("Shop", Dimension.COMMUNITY, "64500:2"))));
        for (int minute = 0; minute < 60; minute++) {
            write(1, minute, "64500:1", 46, minute < 30 ? "1:0 2:1000 3:2000" : "1:0 2:1000 3:6000");
            write(2, minute, "64500:1", 0, "1:0 2:1000");
            write(3, minute, "64500:2", 0, minute < 20 ? "4:0 5:500 7:900" : "4:0 6:700 7:1500");
        }
    }

    @Test
    void links() throws IOException {
        assertThat(run(LinksCommand.class, "community=64500:1")).isEqualToNormalizingWhitespace("""
                Delay added by each link, 2026-04-02 12:00:00 to 2026-04-02 13:00:00 UTC
                from       out  to         in    added   latest     peak  flows  packets  known by
                paris      3    192.0.2.3  2   3.00 ms  5.00 ms  5.00 ms      1    6,000  ttl
                192.0.2.1  2    paris      1   1.00 ms  1.00 ms  1.00 ms      2   12,000  ttl
                """);
        assertThat(run(LinksCommand.class, "-n 1 --step 30m")).isEqualToNormalizingWhitespace("""
                Delay added by each link, 2026-04-02 12:00:00 to 2026-04-02 13:00:00 UTC
                from   out  to         in  time                   added  packets
                paris  3    192.0.2.3  2   2026-04-02 12:00:00  1.00 ms    3,000
                paris  3    192.0.2.3  2   2026-04-02 12:30:00  5.00 ms    3,000
                There are more; raise --limit, or add a filter.
                """);
        assertThat(run(LinksCommand.class, "community=64500:1 -f csv")).isEqualToNormalizingNewlines("""
                from,fromName,egressInterface,to,toName,ingressInterface,direct,time,packets,hopMicros,correctedMicros,evidence
                192.0.2.2,paris,3,192.0.2.3,192.0.2.3,2,true,2026-04-02T12:00:00Z,6000,3000,,ttl flows
                192.0.2.1,192.0.2.1,2,192.0.2.2,paris,1,true,2026-04-02T12:00:00Z,12000,1000,,ttl packetCounts
                """);
    }

    @Test
    void paths() throws IOException {
        assertThat(run(PathsCommand.class, "customer=shop")).isEqualToNormalizingWhitespace("""
                Paths, 2026-04-02 12:00:00 to 2026-04-02 13:00:00 UTC

                192.0.2.4 > 192.0.2.6 > 192.0.2.7: 1.50 ms, 1 flow, 2026-04-02 12:20:00 to 2026-04-02 13:00:00, id 6fa35dfdaead
                node       in  out   added  cumulative
                192.0.2.4  99  6         -        0 ns
                192.0.2.6  4   7    700 us      700 us
                192.0.2.7  6   99   800 us     1.50 ms

                192.0.2.4 > 192.0.2.5 > 192.0.2.7: 900 us, 1 flow, 2026-04-02 12:00:00 to 2026-04-02 12:20:00, id 64d11b2146af
                node       in  out   added  cumulative
                192.0.2.4  99  5         -        0 ns
                192.0.2.5  4   7    500 us      500 us
                192.0.2.7  5   99   400 us      900 us
                """);
        assertThat(run(PathsCommand.class, "dscp=46 --step 30m")).isEqualToNormalizingWhitespace("""
                Paths, 2026-04-02 12:00:00 to 2026-04-02 13:00:00 UTC

                192.0.2.1 > paris > 192.0.2.3: 4.00 ms, 1 flow, 2026-04-02 12:00:00 to 2026-04-02 13:00:00, id 8a2954ef4a93
                time                 > paris  > 192.0.2.3    total
                2026-04-02 12:00:00  1.00 ms      1.00 ms  2.00 ms
                2026-04-02 12:30:00  1.00 ms      5.00 ms  6.00 ms
                """);
        assertThat(run(PathsCommand.class, "dscp=46 -f csv")).isEqualToNormalizingNewlines("""
                path,time,hop,node,nodeName,ingressInterface,egressInterface,orderedBy,packets,cumulativeMicros,hopMicros
                8a2954ef4a93,2026-04-02T12:00:00Z,0,192.0.2.1,192.0.2.1,99,2,,6000,0,
                8a2954ef4a93,2026-04-02T12:00:00Z,1,192.0.2.2,paris,1,3,ttl,6000,1000,1000
                8a2954ef4a93,2026-04-02T12:00:00Z,2,192.0.2.3,192.0.2.3,2,99,ttl,6000,4000,3000
                """);
    }

    @Test
    void changes() throws IOException {
        assertThat(run(ChangesCommand.class, "--last 1h")).isEqualToNormalizingWhitespace("""
                Changes, 2026-04-02 12:00:00 to 2026-04-02 13:00:00 UTC

                2026-04-02 12:30:00  shift, not over
                  The delay of the hop paris > 192.0.2.3 (out by ifIndex 3) rose from 1.00 ms to 5.00 ms (+4.00 ms).
                  Traffic: 1 flow; to 203.0.113.1/32; community 64500:1 (Bank,Inc.)

                2026-04-02 12:20:00  path
                  The path 192.0.2.4 > 192.0.2.5 > 192.0.2.7 became 192.0.2.4 > 192.0.2.6 > 192.0.2.7; its delay went from 900 us to 1.50 ms (+600 us).
                  Traffic: 1 flow; to 203.0.113.3/32; community 64500:2 (Shop)
                """);
        assertThat(run(ChangesCommand.class, "-f csv")).isEqualToNormalizingNewlines("""
                id,kind,time,end,node,before,after,beforeMicros,afterMicros,summary,traffic
                0e7e2da2f70d-1775133000,shift,2026-04-02T12:30:00Z,,192.0.2.2,192.0.2.1 192.0.2.2 192.0.2.3,192.0.2.1 192.0.2.2 192.0.2.3,2000,6000,The delay of the hop paris > 192.0.2.3 (out by ifIndex 3) rose from 1.00 ms to 5.00 ms (+4.00 ms).,"1 flow; to 203.0.113.1/32; community 64500:1 (Bank,Inc.)"
                d8dea8e65b9c-1775132400,path,2026-04-02T12:20:00Z,,192.0.2.4,192.0.2.4 192.0.2.5 192.0.2.7,192.0.2.4 192.0.2.6 192.0.2.7,900,1500,"The path 192.0.2.4 > 192.0.2.5 > 192.0.2.7 became 192.0.2.4 > 192.0.2.6 > 192.0.2.7; its delay went from 900 us to 1.50 ms (+600 us).","1 flow; to 203.0.113.3/32; community 64500:2 (Shop)"
                """);
        assertThat(run(ChangesCommand.class, "--kind drop")).contains("No change was found.");
    }

    @Test
    void alarms() throws IOException {
        assertThat(run(AlarmsCommand.class, "--all")).isEqualToNormalizingWhitespace("""
                2026-04-02 12:30:00 UTC  shift, open
                  The delay of the hop paris > 192.0.2.3 (out by ifIndex 3) rose from 1.00 ms to 5.00 ms (+4.00 ms). Traffic: 1 flow; to 203.0.113.1/32; community 64500:1 (Bank,Inc.).
                Alarms: switched off by alarms.enabled
                """);
        assertThat(run(AlarmsCommand.class, "-f csv")).isEqualToNormalizingNewlines("""
                kind,since,raised,cleared,node,summary
                shift,2026-04-02T12:30:00Z,2026-04-02T13:00:00Z,,192.0.2.2,"The delay of the hop paris > 192.0.2.3 (out by ifIndex 3) rose from 1.00 ms to 5.00 ms (+4.00 ms). Traffic: 1 flow; to 203.0.113.1/32; community 64500:1 (Bank,Inc.)."
                """);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "shop | Traffic of Shop is 600 us slower since 2026-04-02 12:20:00",
                "Bank,Inc. | Traffic of Bank,Inc. is 4.00 ms slower since 2026-04-02 12:30:00, on 1 of its 2 flows",
                "Bank,Inc. dscp=0 | Traffic of Bank,Inc. with dscp=0 takes 1.00 ms",
                "community=64500:1 dscp=46 | Traffic with community=64500:1 dscp=46 is 4.00 ms slower",
                "community=64500:1 dscp=46 2026-04-02 12:15 | Traffic with community=64500:1 dscp=46 takes 2.00 ms",
                "64500:2 12:10 | Traffic of community 64500:2 (Shop) takes 900 us"
            })
    void explainTakesACustomerThenFiltersThenATime(String words, String answer) throws IOException {
        assertThat(run(ExplainCommand.class, words)).contains(answer);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "nobody | is not a customer's name",
                "shop community=64500:1 | is a filter by community already",
                "shop dcsp=46 | dcsp"
            })
    void explainSaysWhatIsWrong(String words, String cause) {
        assertThatThrownBy(() -> run(ExplainCommand.class, words)).hasMessageContaining(cause);
    }

    @Test
    void explainTellsOfBurstsThatTheMeanHides() throws IOException {
        for (int minute = 0; minute < 60; minute++) {
            List<RecordBuilder> reports = Lab.reports(9, minute, "8:0 9:1000");
            reports.get(1)
                    .delay(Delay.of(
                            100,
                            BigInteger.valueOf(100_000_000),
                            900_000,
                            minute < 30 ? 1_200_000 : 11_200_000,
                            Delay.Basis.SUM,
                            null));
            lab.write(reports);
        }

        assertThat(run(ExplainCommand.class, "node=192.0.2.9"))
                .contains("has bursts since 2026-04-02 12:30:00: its slowest packets take 10.0 ms longer");
    }

    @Test
    void anObjectiveNamesItsCustomer() throws IOException {
        Objective gold = new Objective("gold", Objective.Figure.MEAN, "1ms", "5m", Map.of("community", "64500:2"));

        String words = lab.run(core -> {
            Objectives objectives = lab.services.follow(Objectives.class).get();
            return objectives.words(objectives.set(gold));
        });

        assertThat(words).contains("is breached: the mean delay of community=64500:2 (Shop) was 1.50 ms");
    }

    private void write(int flow, int minute, String community, int dscp, String way) {
        List<RecordBuilder> reports = Lab.reports(flow, minute, way);
        reports.forEach(
                report -> report.with(Dimension.COMMUNITY, List.of(community)).with(Dimension.DSCP, dscp));
        lab.write(reports);
    }

    private String run(Class<? extends Action> command, String words) throws IOException {
        return lab.run(core -> {
            ManualChecks.check(lab.services);
            TestShell shell = new TestShell(folder);
            shell.services.put(Names.class, new CombinedNames(() -> List.of(lab.names)));
            Stream.of(AnalysisQueries.class, Explainer.class, AlarmChecker.class, DelayStore.class)
                    .forEach(type ->
                            shell.services.put(type, lab.services.follow(type).get()));
            try {
                return shell.run(command, "--zone UTC " + words);
            } catch (Exception e) {
                throw new IOException(e.getMessage(), e);
            }
        });
    }
}
