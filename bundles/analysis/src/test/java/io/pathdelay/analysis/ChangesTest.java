package io.pathdelay.analysis;

import static io.pathdelay.analysis.Lab.report;
import static io.pathdelay.analysis.Lab.reports;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.pathdelay.core.model.Delay;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.testkit.RecordBuilder;
import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChangesTest {

    private final Lab lab = new Lab();

    @Test
    void oneFailureIsOneChangeInBothDirectionsAndAnotherIsAnother() throws IOException {
        moves(1, "1:0 2:400 3:900", "1:0 2:400 5:1400 3:2900");
        moves(2, "4:0 3:400 2:900", "4:0 3:400 5:1400 2:2900");
        moves(3, "6:0 7:400 9:900", "6:0 8:400 9:1900");
        assertThat(lab.get("changes").get("changes"))
                .extracting(change -> change.at("/traffic/flows").asInt())
                .containsExactlyInAnyOrder(2, 1);
    }

    @Test
    void theIntervalOfAMoveIsNeitherAPathNorPartOfTheFigures() throws IOException {
        lab.flow(1, 0, 11, "1:0 2:400 4:900");
        lab.flow(1, 10, 20, "1:0 3:800 4:1900");
        assertThat(lab.paths()).containsExactly("1 3+800 4+1100", "1 2+400 4+500");
        assertThat(lab.changes()).containsExactly("path 1 @10");
    }

    @ParameterizedTest
    @CsvSource({"egressInterface,1,2", "nextHop,10.0.0.1,10.0.0.5", "segmentList,2001:db8::1,2001:db8::2"})
    void aNewWayOutOfTheSameNodeIsAChangeOfThatKind(String kind, String before, String after) throws IOException {
        Dimension dimension = Dimension.parse(kind);
        for (int minute = 0; minute < 20; minute++) {
            String value = minute < 10 ? before : after;
            lab.write(
                    report(1, minute, 1, 0)
                            .with(dimension, dimension.isInterface() ? (Object) Long.valueOf(value) : value),
                    report(1, minute, 2, 500));
        }
        assertThat(lab.changes()).containsExactly(kind + " 1 @10");
    }

    @ParameterizedTest
    @CsvSource({"1100,1", "6000,0"})
    void twoHighIntervalsAtTheEndAreAStepUnlessTheMaximumShowsASpike(long max, int changes) throws IOException {
        for (int minute = 0; minute < 20; minute++) {
            List<RecordBuilder> way = reports(1, minute, "1:0 2:500");
            if (minute >= 18) {
                way.get(1).delay(RecordBuilder.micros(100, 1000, 500, max));
            }
            lab.write(way);
        }
        assertThat(lab.changes()).hasSize(changes);
    }

    @Test
    void flowsThatSwapEqualCostPathsAreNoChange() throws IOException {
        lab.flow(1, 0, 20, "1:0 2:400 4:900");
        lab.flow(2, 0, 20, "1:0 3:450 4:950");
        moves(3, "1:0 2:400 4:900", "1:0 3:450 4:950");
        assertThat(lab.changes()).isEmpty();
    }

    @Test
    void briefFlowsShowARerouteTogether() throws IOException {
        for (int flow = 0; flow < 160; flow++) {
            int minute = flow / 8;
            lab.write(reports(
                    flow,
                    minute,
                    flow % 2 == 0 ? "1:0 5:400 4:900" : minute < 10 ? "1:0 2:400 4:900" : "1:0 3:800 4:1900"));
        }
        assertThat(lab.changes()).containsExactly("path 1 @10");
    }

    @Test
    void aShiftIsBlamedOnItsHopAlthoughTheNextNodesExportAtOtherMoments() throws IOException {
        lab.flow(1, 0, 10, "1:0 2:1000 3:2000 4:3000");
        lab.flow(1, 10, 11, "1:0 2:1000 3:6500 4:3000");
        lab.flow(1, 11, 12, "1:0 2:5600 3:11000 4:7000");
        assertThat(lab.changes()).isEmpty();
        lab.flow(1, 12, 20, "1:0 2:10000 3:11000 4:12000");
        lab.flow(1, 20, 30, "1:0 2:1000 3:2000 4:3000");
        assertThat(lab.changes()).containsExactly("shift 1 @11-20");
        JsonNode link = lab.get("changes").at("/changes/0/link");
        assertThat(link.get("beforeMicros").asDouble()).isEqualTo(1000);
        assertThat(link.get("afterMicros").asDouble()).isEqualTo(10_000);
    }

    @Test
    void aBurstASmallRiseAndAFallAreNoShift() throws IOException {
        lab.flow(1, 0, 10, "1:0 2:1000");
        lab.flow(1, 10, 12, "1:0 2:9000");
        lab.flow(1, 12, 20, "1:0 2:1000");
        moves(2, "3:0 4:10000", "3:0 4:10500");
        moves(3, "5:0 6:10000", "5:0 6:2000");
        assertThat(lab.changes("kind=shift")).isEmpty();
    }

    @Test
    void aRiseOnTopOfARiseIsASecondShift() throws IOException {
        moves(1, "1:0 2:1000", "1:0 2:3000");
        lab.flow(1, 20, 30, "1:0 2:9000");
        assertThat(lab.changes()).containsExactly("shift 1 @10", "shift 1 @20");
    }

    @Test
    void inPassportModeARiseIsOneShiftWithoutAHop() throws IOException {
        moves(1, "4:1000", "4:5000");
        moves(2, "4:20000", "4:24000");
        assertThat(lab.paths()).containsExactly("4");
        assertThat(lab.changes()).containsExactly("shift 4 @10");
        assertThat(lab.get("changes").at("/changes/0/link/from").isNull()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(ints = {1300, 4000, 200})
    void aRiseBeforeANodeWithAnEqualFallAfterItIsItsClock(int atTheNode) throws IOException {
        moves(1, "1:0 2:1000 3:2000", "1:0 2:" + atTheNode + " 3:2000");
        lab.flow(1, 20, 30, "1:0 2:1000 3:2000");
        assertThat(lab.changes()).containsExactly("clock 2 @10-20");
    }

    /** Node 1 has only the links to and from node 2, so they agree with a jump of either clock. */
    @Test
    void aClockJumpIsPutDownToTheNodeWithMostLinksThatShowIt() throws IOException {
        moves(1, "1:0 2:1000 3:2000", "1:0 2:400 3:2000");
        moves(2, "3:0 2:1000 1:2000", "3:0 2:400 1:2000");

        assertThat(lab.changes()).containsExactly("clock 2 @10");
    }

    @Test
    void aRiseInBothDirectionsOfANodesLinksIsNoClock() throws IOException {
        moves(1, "1:0 2:1000", "1:0 2:1500");
        moves(2, "3:0 2:1000", "3:0 2:1500");
        moves(3, "2:0 4:1000", "2:0 4:1500");

        assertThat(lab.changes("kind=clock")).isEmpty();
    }

    @Test
    void congestionIsFoundWhileAClockDrifts() throws IOException {
        for (int minute = 0; minute < 60; minute++) {
            int queue = minute < 40 ? 0 : 3000;
            lab.write(reports(1, minute, "1:0 2:" + (400 + queue + 5 * minute) + " 3:" + (800 + queue)));
            lab.write(reports(2, minute, "3:0 2:" + (400 + 5 * minute) + " 1:800"));
        }

        assertThat(lab.changes("kind=shift,drop")).containsExactly("shift 1 @40");
    }

    @Test
    void aCustomerWhoseFlowsEndAtABadClockIsNotToldOfCongestion() throws IOException {
        moves(1, "1:0 2:1000", "1:0 2:1500");
        moves(2, "1:0 2:1000 3:2000", "1:0 2:1500 3:2000");
        assertThat(lab.changes("sourcePort=1")).containsExactly("clock 2 @10");
    }

    @Test
    void aHopThatWasAlwaysNegativeIsAClockFault() throws IOException {
        lab.flow(1, 0, 10, "1:0 2:1000 3:700");
        assertThat(lab.changes()).containsExactly("clock 3 @0");
    }

    @Test
    void aNodeWhoseDelaysTurnNegativeIsAClockFaultAndNoReroute() throws IOException {
        clockOfNode2FallsBehind();
        assertThat(lab.changes()).containsExactly("clock 2 @10");
    }

    @Test
    void theRiseAfterANodeWhoseDelaysTurnNegativeIsNoShift() throws IOException {
        moves(2, "2:0 3:1000", "2:0 3:6000");
        clockOfNode2FallsBehind();
        assertThat(lab.changes()).containsExactly("clock 2 @10");
    }

    /** By 5 ms, so that it measures -4 ms, which it exports wrapped around. */
    private void clockOfNode2FallsBehind() {
        lab.flow(1, 0, 10, "1:0 2:1000 3:2000");
        BigInteger wrapped = BigInteger.valueOf(((1L << 32) - 4000) * 1000 * 100);
        for (int minute = 10; minute < 20; minute++) {
            List<RecordBuilder> all = reports(1, minute, "1:0 2:1000 3:2000");
            all.get(1)
                    .delay(Delay.of(
                            100,
                            wrapped,
                            Delay.ABSENT,
                            Delay.ABSENT,
                            Delay.Basis.MEAN,
                            Delay.Suspicion.NEGATIVE_DELAY));
            lab.write(all);
        }
    }

    private void moves(int flow, String before, String after) {
        lab.flow(flow, 0, 10, before);
        lab.flow(flow, 10, 20, after);
    }
}
