package io.pathdelay.analysis;

import static io.pathdelay.analysis.Lab.node;
import static io.pathdelay.analysis.Lab.report;
import static io.pathdelay.analysis.Lab.reports;
import static org.assertj.core.api.Assertions.assertThat;

import io.pathdelay.analysis.change.Change;
import io.pathdelay.analysis.engine.Analysis;
import io.pathdelay.analysis.engine.Tuning;
import io.pathdelay.analysis.path.Evidence;
import io.pathdelay.analysis.path.Hop;
import io.pathdelay.analysis.path.LinkProfile;
import io.pathdelay.analysis.path.PathProfile;
import io.pathdelay.analysis.report.Naming;
import io.pathdelay.analysis.report.Wording;
import io.pathdelay.core.config.Settings;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.names.NameTable;
import io.pathdelay.core.store.Filter;
import io.pathdelay.core.store.Selection;
import io.pathdelay.testkit.RecordBuilder;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PathsTest {

    private final Lab lab = new Lab();

    @Test
    void aHopComparesTheSameFlowsInTheSameInterval() throws IOException {
        lab.flow(1, 0, 10, "1:0 2:400 3:900");
        lab.flow(2, 0, 10, "4:0 2:50000");
        // The slow minute's report from node 2 is lost: its mean would be 400, against 1,800 at node 3.
        List<RecordBuilder> slow = reports(1, 10, "1:0 2:10300 3:10800");
        lab.write(slow.get(0), slow.get(2));
        assertThat(lab.paths()).containsExactly("4 2+50000", "1 2+400 3+500");
        assertThat(lab.analyse().links()).extracting(LinkProfile::micros).containsExactly(50_000.0, 500.0, 400.0);
    }

    @Test
    void evidenceOutranksDelayAndANegativeHopBlamesTheClocks() throws IOException {
        lab.flow(1, 0, 5, "1:0 2:900 3:400 4:1000");
        PathProfile path = lab.analyse().paths().get(0);
        assertThat(lab.paths()).containsExactly("1 2+900 3-500 4+600");
        assertThat(path.orderIsGuess()).isFalse();
        assertThat(new Wording(new Naming(new NameTable(1))).caveats(path))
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
        PathProfile path = lab.analyse().paths().get(0);
        assertThat(path.usual().hops())
                .extracting(Hop::orderedBy)
                .containsExactly(null, Evidence.DELAY, Evidence.SEGMENTS_LEFT, Evidence.NEXT_HOP, Evidence.DELAY);
        assertThat(path.usual().hops()).noneMatch(Hop::afterSilence);
        assertThat(path.orderIsGuess()).isTrue();
    }

    @Test
    void aSilentNodeShowsInTheTtlAndIsNoChange() throws IOException {
        lab.flow(1, 0, 10, "1:0 2:400 3:900");
        for (int minute = 10; minute < 20; minute++) {
            List<RecordBuilder> all = reports(1, minute, "1:0 2:400 3:900");
            lab.write(all.get(0), all.get(2));
        }
        assertThat(lab.paths()).containsExactlyInAnyOrder("1 2+400 3+500", "1 3+900");
        assertThat(lab.analyse().links()).extracting(LinkProfile::isDirect).containsExactly(false, true, true);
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

    @Test
    void filtersSelectWholeFlowsAlthoughDifferentNodesMatchThem() throws IOException {
        List<RecordBuilder> tagged = reports(1, 0, "1:0 2:400 3:900");
        tagged.get(0).with(Dimension.COMMUNITY, List.of("64500:1"));
        lab.write(tagged);
        lab.flow(2, 0, 1, "4:0 3:100");
        Filter community = Filter.of(Dimension.COMMUNITY, new Filter.Is("64500:1"));
        assertThat(lab.paths(community, Filter.of(Dimension.NODE, new Filter.Is(node(3)))))
                .containsExactly("1 2+400 3+500");
        assertThat(lab.paths(community, Filter.of(Dimension.NODE, new Filter.Is(node(4)))))
                .isEmpty();
    }

    @Test
    void beyondTheBoundFlowsAreLeftOutButNoLinkIs() throws IOException {
        lab.tuning.apply(Settings.DEFAULTS.with(Tuning.ROWS, "1000"));
        IntStream.range(0, 100).forEach(flow -> lab.flow(flow, 0, 10, "1:0 2:400 3:900"));
        lab.write(report(500, 0, 4, 0).delay(1, 0), report(500, 0, 5, 0).delay(1, 70));
        assertThat(lab.paths()).containsExactly("1 2+400 3+500", "4 5+70");
        assertThat(lab.analyse().isSampled()).isTrue();
        assertThat(lab.analyse().notes()).singleElement().asString().contains("about 34 of them");
    }

    @Test
    void aShortCaptureInAnEndlessRangeKeepsItsMinutes() throws IOException {
        lab.flow(1, 0, 10, "1:0 2:400 4:900");
        lab.flow(1, 10, 20, "1:0 3:800 4:1900");
        Analysis analysis = new Analysis(lab.store, Selection.ALL, lab.tuning);
        assertThat(analysis.changes())
                .extracting(Change::time)
                .containsExactly(Lab.minute(10).toEpochMilli());
    }
}
