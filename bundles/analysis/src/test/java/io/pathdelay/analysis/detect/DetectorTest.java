package io.pathdelay.analysis.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.pathdelay.analysis.detect.Episode.Shape;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DetectorTest {

    private static final long MINUTE = 60_000;
    private static final int DAY = 1440;
    private static final double PATH = 3000;

    private final Detector detector = new Detector(new Sensitivity(0.1, 10, 2));
    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void aStepHasItsStartEndAndLevelsAndItsEndIsNoDrop() {
        List<Episode> found = shifts(series(90, 10, i -> i >= 30 && i < 50 ? 3000 : 1000));
        assertThat(describe(found)).containsExactly("STEP 30-50");
        assertThat(found.get(0).before()).isCloseTo(1000, within(15.0));
        assertThat(found.get(0).after()).isCloseTo(3000, within(15.0));
        assertThat(found.get(0).normal()).isBetween(1050.0, 2000.0);
    }

    @Test
    void aClearStepIsFoundByItsSecondInterval() {
        assertThat(shifts(series(21, 10, i -> i >= 20 ? 2000 : 1000))).isEmpty();
        assertThat(describe(shifts(series(22, 10, i -> i >= 20 ? 2000 : 1000)))).containsExactly("STEP 20-");
    }

    @Test
    void aSmallStepWaitsForTheIntervalThatRulesOutABurst() {
        assertThat(shifts(series(22, 10, i -> i >= 20 ? 1500 : 1000))).isEmpty();
        assertThat(describe(shifts(series(23, 10, i -> i >= 20 ? 1500 : 1000)))).containsExactly("STEP 20-");
    }

    @Test
    void risesWithPausesOfUnevenLengthAreOneEpisode() {
        String high = "###..###...###..###";
        assertThat(describe(shifts(series(70, 10, i -> i >= 30 && i < 49 && high.charAt(i - 30) == '#' ? 3000 : 1000))))
                .containsExactly("RECURRING 30-49");
    }

    @Test
    void aBurstThatTouchesTwoIntervalsIsNoStep() {
        assertThat(shifts(series(40, 10, i -> i == 20 || i == 21 ? 2000 : 1000)))
                .isEmpty();
    }

    @Test
    void theSettingsSayHowHighAndHowLong() {
        Series series = series(60, 1, i -> i >= 30 && i < 34 ? 1400 : 1000);
        assertThat(describe(shifts(series))).containsExactly("STEP 30-34");
        assertThat(detector.shifts(series, 5000)).isEmpty();
        assertThat(new Detector(new Sensitivity(0.15, 10, 2)).shifts(series, PATH))
                .isEmpty();
        assertThat(new Detector(new Sensitivity(0.1, 450, 2)).shifts(series, PATH))
                .isEmpty();
        assertThat(new Detector(new Sensitivity(0.1, 10, 5)).shifts(series, PATH))
                .isEmpty();
    }

    @Test
    void aFabricsRiseOfMicrosecondsIsFound() {
        assertThat(describe(detector.shifts(series(40, 0.5, i -> i >= 20 ? 20 : 5), 10)))
                .containsExactly("STEP 20-");
    }

    @Test
    void threeMinutesOfShortIntervalsAreEnough() {
        double[] micros = series(18, 5, i -> i >= 6 && i < 12 ? 900 : 100).micros();
        assertThat(detector.shifts(Series.of(0, 10_000, micros), Double.NaN))
                .singleElement()
                .returns(60_000L, Episode::start)
                .returns(120_000L, Episode::end);
    }

    @Test
    void aStepOnTopOfAnotherIsItsOwnEpisode() {
        assertThat(describe(shifts(series(90, 10, i -> i >= 50 ? 5000 : i >= 30 ? 2000 : 1000))))
                .containsExactly("STEP 30-", "STEP 50-");
    }

    @Test
    void aDropIsFoundAndTheWayBackIsARise() {
        assertThat(describe(shifts(series(90, 10, i -> i >= 30 && i < 60 ? 400 : 2000))))
                .containsExactly("DROP 30-60", "STEP 60-");
    }

    @ParameterizedTest
    @ValueSource(doubles = {500, 1000, 4000, 20_000})
    void aRampOfTwoHoursIsOneDrift(double height) {
        assertThat(shifts(series(240, 15, i -> 1000 + height * Math.min(1, Math.max(0, i - 60) / 120.0))))
                .singleElement()
                .satisfies(drift -> {
                    assertThat(drift.shape()).isEqualTo(Shape.DRIFT);
                    assertThat(drift.start() / MINUTE).isBetween(58L, 95L);
                    assertThat(drift.size()).isCloseTo(height, within(height / 5));
                });
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 4, 5, 8})
    void congestionThatComesAndGoesIsOneEpisode(int period) {
        IntToDoubleFunction split = i -> i % period == 0 ? 700 : i % period == 1 ? 400 : 0;
        assertThat(shifts(series(200, 10, i -> 1000 + (i >= 120 && i < 160 ? split.applyAsDouble(i) : 0))))
                .singleElement()
                .satisfies(episode -> {
                    assertThat(episode.start() / MINUTE).isEqualTo(120);
                    assertThat(episode.until() / MINUTE).isBetween(152L, 161L);
                });
    }

    @Test
    void risesOfSomeMinutesThatRecurAreOneEpisodeThatLasts() {
        assertThat(describe(shifts(series(68, 10, i -> i >= 30 && i % 10 < 4 ? 2500 : 1000))))
                .containsExactly("RECURRING 30-");
    }

    @Test
    void aSwellIsNoIncidentIfItCameTheDayBefore() {
        Series today = series(DAY, 8, DetectorTest::swell);
        assertThat(detector.shifts(today, 400)).extracting(Episode::shape).containsExactly(Shape.DRIFT);
        assertThat(detector.shifts(today, 400, () -> List.of(daysAgo(1, DetectorTest::swell))))
                .isEmpty();
    }

    /** The wait in a queue is noisier the longer it is, and in long intervals a swell climbs quickly. */
    @Test
    void aNoisyDailySwellInLongIntervalsIsNoStep() {
        IntToDoubleFunction swell = minute -> 30 + 500 * Math.exp(-Math.pow((minute - 1200) / 125.0, 2));
        for (int day = 0; day < 200; day++) {
            double[] micros = IntStream.range(0, DAY / 5)
                    .mapToDouble(i -> 200 + swell.applyAsDouble(5 * i) * (1 + 0.1 * random.nextGaussian()))
                    .toArray();
            assertThat(detector.shifts(Series.of(0, 5 * MINUTE, micros), 1500, () -> List.of(daysAgo(1, swell))))
                    .isEmpty();
        }
    }

    @Test
    void aSpikeOnTheDailySwellIsNoStep() {
        for (int spike = 1040; spike < 1140; spike += 5) {
            int at = spike;
            double[] micros = IntStream.range(0, 1200 / 5)
                    .mapToDouble(i -> swell(5 * i) + (5 * i == at || 5 * i == at + 5 ? 80 : 0) + random.nextGaussian())
                    .toArray();
            assertThat(detector.shifts(
                            Series.of(0, 5 * MINUTE, micros), 700, () -> List.of(daysAgo(1, DetectorTest::swell))))
                    .isEmpty();
        }
    }

    @Test
    void anOffsetBetweenClocksDoesNotRaiseTheThreshold() {
        assertThat(describe(detector.shifts(series(40, 5, i -> i >= 27 ? 3000 : 2780), 470)))
                .containsExactly("STEP 27-");
    }

    @Test
    void oneEarlierSwellAmongCalmDaysExcusesNothing() {
        List<Series> earlier = List.of(daysAgo(1, DetectorTest::swell), daysAgo(2, i -> 300), daysAgo(3, i -> 300));
        assertThat(detector.shifts(series(DAY, 8, DetectorTest::swell), 400, () -> earlier))
                .hasSize(1);
    }

    @Test
    void aStepDuringTheDailySwellIsFound() {
        Series today = series(DAY, 8, i -> swell(i) + (i >= 1150 && i < 1180 ? 1000 : 0));
        assertThat(detector.shifts(today, 400, () -> List.of(daysAgo(1, DetectorTest::swell))))
                .singleElement()
                .returns(Shape.STEP, Episode::shape)
                .returns(1150 * MINUTE, Episode::start);
    }

    @Test
    void aStepNearTheNoiseIsFoundAfterMoreIntervals() {
        assertThat(shifts(series(90, 1000, i -> i >= 60 ? 5000 : 1500)))
                .singleElement()
                .satisfies(step -> assertThat(step.start() / MINUTE).isBetween(58L, 62L));
    }

    @Test
    void aWeekOfSinglePacketsWithALongTailHasAtMostOneEpisode() {
        double[] packets = new double[7 * DAY];
        Arrays.fill(packets, 1);
        Series series = series(7 * DAY, 0, i -> 1000 + 500 * random.nextExponential());
        assertThat(shifts(series.withWeights(packets))).hasSizeLessThanOrEqualTo(1);
    }

    @Test
    void slackDoesNotCount() {
        Series series = series(40, 10, i -> i >= 20 && i < 24 ? 2000 : 1000);
        assertThat(shifts(series.withSlack(
                        series(40, 0, i -> i >= 20 && i < 24 ? 900 : 0).micros())))
                .isEmpty();
    }

    @Test
    void gapsAreSkipped() {
        assertThat(describe(shifts(series(60, 10, i -> i % 3 == 2 ? Double.NaN : i >= 31 ? 2000 : 1000))))
                .containsExactly("STEP 31-");
        assertThat(shifts(series(60, 0, i -> Double.NaN))).isEmpty();
        assertThat(shifts(series(0, 0, i -> 0))).isEmpty();
    }

    @Test
    void aBurstIsARiseOfTheMaximumThatTheNearEndAndTheMeanLack() {
        Series calm = series(60, 100, i -> 3000);
        Series high = series(60, 100, i -> i >= 30 ? 14_000 : 4000);
        Series mean = series(60, 5, i -> i >= 30 ? 1020 : 1000);
        assertThat(describe(detector.bursts(high, calm, mean, PATH))).containsExactly("BURST 30-");
        assertThat(detector.bursts(high, series(60, 100, i -> i >= 31 ? 13_000 : 3000), mean, PATH))
                .isEmpty();
        assertThat(detector.bursts(high, calm, series(60, 5, i -> i >= 30 ? 2200 : 1000), PATH))
                .isEmpty();
    }

    @Test
    void fourSlowPacketsAreNoBurstButSixAre() {
        Series calm = series(60, 5, i -> 400);
        IntFunction<Series> peaks =
                count -> series(60, 5, i -> i >= 20 && i < 20 + 5 * count && i % 5 == 0 ? 4000 : 400);

        assertThat(detector.bursts(peaks.apply(4), calm, calm, PATH)).isEmpty();
        assertThat(describe(detector.bursts(peaks.apply(6), calm, calm, PATH))).containsExactly("BURST 20-46");
    }

    @Test
    void aLongMaximumThatGrowsByAPartIsNoBurst() {
        Series higher = series(60, 50, i -> i >= 30 ? 9000 : 6000);

        assertThat(detector.bursts(higher, series(60, 50, i -> 300), series(60, 5, i -> 1000), PATH))
                .isEmpty();
    }

    @Test
    void weightsMustMatchTheValues() {
        assertThatThrownBy(() -> Series.of(0, MINUTE, new double[3]).withWeights(new double[2]))
                .hasMessageContaining("one entry for each");
    }

    private static double swell(int minute) {
        return 300 + 400 * Math.exp(-Math.pow((minute - 1200) / 100.0, 2));
    }

    private Series daysAgo(int days, IntToDoubleFunction level) {
        return Series.of(
                -MINUTE * DAY * days,
                15 * MINUTE,
                series(DAY / 15, 3, i -> level.applyAsDouble(15 * i)).micros());
    }

    private List<Episode> shifts(Series series) {
        return detector.shifts(series, PATH);
    }

    private Series series(int minutes, double noise, IntToDoubleFunction level) {
        return Series.of(
                0,
                MINUTE,
                IntStream.range(0, minutes)
                        .mapToDouble(i -> level.applyAsDouble(i) + noise * random.nextGaussian())
                        .toArray());
    }

    private static List<String> describe(List<Episode> episodes) {
        return episodes.stream()
                .map(episode -> episode.shape() + " " + episode.start() / MINUTE + "-"
                        + (episode.end() == null ? "" : episode.end() / MINUTE))
                .toList();
    }
}
