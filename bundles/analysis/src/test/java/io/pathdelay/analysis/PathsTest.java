package io.pathdelay.analysis;

import static io.pathdelay.analysis.Lab.node;
import static io.pathdelay.analysis.Lab.report;
import static io.pathdelay.analysis.Lab.reports;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.testkit.RecordBuilder;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PathsTest {

    private final Lab lab = new Lab();

    /** With 1,000 flows all records are read, and with 12,000 those of the last minutes. */
    @ParameterizedTest
    @ValueSource(ints = {1000, 12_000})
    void scatteredBriefFlowsHaveTheirPathsFromTheRecords(int flows) throws IOException {
        for (int flow = 0; flow < flows; flow++) {
            boolean slow = flow % 3 == 0;
            String way =
                    (flow % 5 < 2 ? 1 : 6) + ":0 2:400 5:600 " + (flow % 2 == 0 ? "3:900" : slow ? "4:3400" : "4:1400");
            for (RecordBuilder report : reports(flow, flow * 47 / flows, way)) {
                lab.write(report.with(Dimension.DESTINATION, "10." + flow / 250 + "." + flow % 250 + ".1")
                        .with(Dimension.DSCP, slow ? 10 : 46));
            }
        }

        assertThat(lab.paths("dscp=10"))
                .containsExactlyInAnyOrder(
                        "1 2+400 5+200 4+2800", "6 2+400 5+200 4+2800", "1 2+400 5+200 3+300", "6 2+400 5+200 3+300");
        assertThat(lab.paths("dscp=46")).hasSize(4).contains("1 2+400 5+200 4+800");
        JsonNode reply = lab.get("paths", "dscp=10", "step=5m");
        assertThat(reply.get("notes").toString()).contains("The totals cannot tell");
        assertThat(reply.at("/paths/0/series").findValuesAsText("totalMicros"))
                .isNotEmpty()
                .allMatch(micros -> Double.parseDouble(micros) == 3400);
    }

    @Test
    void aHopComparesTheSameFlowsInTheSameInterval() throws IOException {
        lab.flow(1, 0, 10, "1:0 2:400 3:900");
        lab.flow(2, 0, 10, "4:0 2:50000");
        // The slow minute's report from node 2 is lost: its mean would be 400, against 1,800 at node 3.
        List<RecordBuilder> slow = reports(1, 10, "1:0 2:10300 3:10800");
        lab.write(slow.get(0), slow.get(2));
        assertThat(lab.paths()).containsExactly("4 2+50000", "1 2+400 3+500");
        assertThat(lab.links()).containsExactly("4>2+50000", "2>3+500", "1>2+400");
    }

    @Test
    void evidenceOutranksDelayAndANegativeHopBlamesTheClocks() throws IOException {
        lab.flow(1, 0, 5, "1:0 2:900 3:400 4:1000");
        JsonNode path = lab.get("paths").at("/paths/0");
        assertThat(lab.paths()).containsExactly("1 2+900 3-500 4+600");
        assertThat(path.get("orderGuessed").asBoolean()).isFalse();
        assertThat(path.get("notes").valueStream().map(JsonNode::asText))
                .containsExactly("The hop is negative because the clocks of 192.0.2.2 and 192.0.2.3 disagree.");
    }

    @Test
    void segmentsLeftAndNextHopsOrderNodesAndTheRestIsAGuess() throws IOException {
        lab.write(
                report(1, 0, 1, 0),
                report(1, 0, 2, 900).with(Dimension.SEGMENTS_LEFT, 2),
                report(1, 0, 3, 400).with(Dimension.SEGMENTS_LEFT, 1).with(Dimension.NEXT_HOP, node(4)),
                report(1, 0, 4, 300).with(Dimension.NEXT_HOP, "10.0.0.1"),
                report(1, 0, 5, 2000));
        JsonNode path = lab.get("paths").at("/paths/0");
        assertThat(path.findValuesAsText("orderedBy"))
                .containsExactly("null", "delay", "segmentsLeft", "nextHop", "delay");
        assertThat(path.findValuesAsText("afterSilentNodes")).containsOnly("false");
        assertThat(path.get("orderGuessed").asBoolean()).isTrue();
    }

    @Test
    void aSilentNodeShowsInTheTtlAndIsNoChange() throws IOException {
        lab.flow(1, 0, 10, "1:0 2:400 3:900");
        for (int minute = 10; minute < 20; minute++) {
            List<RecordBuilder> all = reports(1, minute, "1:0 2:400 3:900");
            lab.write(all.get(0), all.get(2));
        }
        assertThat(lab.paths()).containsExactlyInAnyOrder("1 2+400 3+500", "1 3+900");
        assertThat(lab.links()).containsExactly("1..3+900", "2>3+500", "1>2+400");
        assertThat(lab.changes()).isEmpty();
    }

    @Test
    void nodesThatShareAFlowsPacketsAreParallel() throws IOException {
        lab.write(
                report(1, 0, 1, 0),
                report(1, 0, 2, 0).delay(50, 400),
                report(1, 0, 3, 0).delay(50, 700),
                report(1, 0, 4, 1200));
        // Node 4's mean is that of both branches, so neither last hop can be told.
        assertThat(lab.paths()).containsExactlyInAnyOrder("1 2+400 4", "1 3+700 4");
    }

    @Test
    void aJoinThatKeepsItsInterfacesApartGivesEachBranchItsHop() throws IOException {
        lab.write(reports(1, 0, "1:0 2:400 4:1000"));
        List<RecordBuilder> other = reports(1, 0, "1:0 3:700 4:1500");
        lab.write(
                other.get(0).delay(40, 0),
                other.get(1).delay(40, 700),
                other.get(2).delay(40, 1500));
        assertThat(lab.paths()).containsExactly("1 3+700 4+800", "1 2+400 4+600");
    }

    @Test
    void nodesThatSampleLessAreStillInARow() throws IOException {
        List<RecordBuilder> all = reports(1, 0, "1:0 2:400 3:900 4:1000");
        lab.write(all.get(0), all.get(1).delay(50, 400), all.get(2).delay(50, 900), all.get(3));
        lab.write(report(2, 0, 5, 0).delay(1000, 0), report(2, 0, 6, 0).delay(10, 300), report(2, 0, 7, 500));
        assertThat(lab.paths()).containsExactly("1 2+400 3+500 4+100", "5 6+300 7+200");
    }

    @Test
    void aNodeThatExportsEveryFiveMinutesIsOnThePathAllTheTime() throws IOException {
        for (int minute = 0; minute < 30; minute++) {
            List<RecordBuilder> all = reports(1, minute, "1:0 2:400 3:900");
            lab.write(minute % 5 == 4 ? all : List.of(all.get(0), all.get(2)));
        }
        assertThat(lab.paths()).containsExactly("1 2+400 3+500");
        assertThat(lab.changes()).isEmpty();
    }

    @Test
    void lateAndLostReportsMakeNoPathOfTheirOwn() throws IOException {
        lab.flow(1, 0, 10, "1:0 2:400 3:900");
        lab.write(reports(1, 10, "1:0 2:400 3:900").subList(0, 2));
        lab.write(reports(2, 4, "1:0 2:400 3:900").subList(1, 3));
        assertThat(lab.paths()).containsExactly("1 2+400 3+500");
    }

    /** In passport mode each exit reports the same source and the same /24, at another TTL. */
    @Test
    void twoExitsTowardsOnePrefixAreNoLink() throws IOException {
        for (int minute = 0; minute < 20; minute++) {
            lab.write(
                    reports(1, minute, "4:900").get(0).with(Dimension.TTL, 61),
                    reports(2, minute, "5:1500").get(0).with(Dimension.TTL, 60).delay(140, 1500));
        }

        assertThat(lab.links()).isEmpty();
        assertThat(lab.paths()).containsExactly("5", "4");
    }

    /** Node 3 is the flow's exit all along, so its mean TTL is above node 2's on the new, longer way. */
    @Test
    void aLongerWayOverSilentNodesMakesNoLinkBackwards() throws IOException {
        lab.flow(1, 0, 40, "1:0 2:400 3:900");
        for (int minute = 40; minute < 48; minute++) {
            List<RecordBuilder> all = reports(1, minute, "1:0 7:300 8:600 9:900 2:1200 3:1700");
            lab.write(all.get(4), all.get(5));
        }

        assertThat(lab.links()).noneMatch(link -> link.startsWith("3"));
        assertThat(lab.changes("kind=clock")).isEmpty();
    }

    @Test
    void filtersSelectWholeFlowsAlthoughDifferentNodesMatchThem() throws IOException {
        List<RecordBuilder> tagged = reports(1, 0, "1:0 2:400 3:900");
        tagged.get(0).with(Dimension.COMMUNITY, List.of("64500:1"));
        lab.write(tagged);
        lab.flow(2, 0, 1, "4:0 3:100");

        assertThat(lab.paths("community=64500:1", "node=192.0.2.3")).containsExactly("1 2+400 3+500");
        assertThat(lab.paths("community=64500:1", "node=192.0.2.4")).isEmpty();
    }

    @Test
    void beyondTheBoundNoLinkIsLeftOut() throws IOException {
        lab.file("io.pathdelay.analysis.cfg", "analysis.rows = 1000");
        IntStream.range(0, 100).forEach(flow -> lab.flow(flow, 0, 10, "1:0 2:400 3:900"));
        lab.write(report(500, 0, 4, 0).delay(1, 0), report(500, 0, 5, 0).delay(1, 70));
        assertThat(lab.paths()).containsExactly("1 2+400 3+500", "4 5+70");
    }

    @Test
    void aShortCaptureInAnEndlessRangeKeepsItsMinutes() throws IOException {
        lab.flow(1, 0, 10, "1:0 2:400 4:900");
        lab.flow(1, 10, 20, "1:0 3:800 4:1900");
        assertThat(lab.changes("from=1971-01-01T00:00:00Z", "to=2100-01-01T00:00:00Z"))
                .containsExactly("path 1 @10");
    }
}
