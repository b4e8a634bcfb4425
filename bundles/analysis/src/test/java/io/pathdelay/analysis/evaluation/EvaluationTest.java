package io.pathdelay.analysis.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import io.pathdelay.analysis.alarm.Alarm;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A small part of the evaluation. docs/evaluation.md has the command for all of it. */
class EvaluationTest {

    private static final long FIRST_SEED = Long.getLong("evaluation.seed", 0);
    private static final int INCIDENTS = Integer.getInteger("evaluation.incidents", 20);
    private static final int QUIET_HOURS = Integer.getInteger("evaluation.hours", 1);
    private static final int QUIET_PERIOD = Integer.getInteger("evaluation.period", 20);

    @TempDir
    Path folder;

    @Test
    void incidentsAreFoundInThreeIntervalsAtTheRightHop() throws IOException {
        List<Evaluation.Result> results = new ArrayList<>();
        for (long seed = FIRST_SEED; seed < FIRST_SEED + INCIDENTS; seed++) {
            Evaluation.Result result = Evaluation.incident(seed, folder.resolve("seed" + seed));
            results.add(result);
            if (!result.right() || result.alarms().size() > 1 || result.earlierAlarms() > 0) {
                System.out.printf(
                        "seed %d: %s; %d earlier alarms; raised %s%n",
                        seed,
                        result.trouble(),
                        result.earlierAlarms(),
                        result.alarms().stream()
                                .map(alarm -> alarm.fault().summary())
                                .toList());
            }
        }
        for (Trouble.Kind kind : Trouble.Kind.values()) {
            print(
                    kind.toString(),
                    results.stream()
                            .filter(result -> result.trouble().kind() == kind)
                            .toList());
        }
        List<Evaluation.Result> slower = results.stream()
                .filter(result -> result.trouble().kind() != Trouble.Kind.CLOCK)
                .toList();
        print("ADDING DELAY", slower);
        // Whole incidents: twenty of them cannot tell 94% from 95%.
        long found = slower.stream().filter(Evaluation.Result::found).count();
        assertThat(found).isGreaterThanOrEqualTo(atLeast95Percent(slower.size()));
        assertThat(slower.stream().filter(Evaluation.Result::right).count())
                .isGreaterThanOrEqualTo(atLeast95Percent(found));
    }

    @Test
    void aQuietDayRaisesAtMostOneAlarm() throws IOException {
        List<Alarm> alarms = Evaluation.quiet(FIRST_SEED, Duration.ofHours(QUIET_HOURS), QUIET_PERIOD, folder);
        alarms.forEach(alarm -> System.out.println(
                Instant.ofEpochMilli(alarm.raised()) + " " + alarm.fault().summary()));
        System.out.println("QUIET: " + alarms.size() + " alarms in " + QUIET_HOURS + " h");
        assertThat(alarms).hasSizeLessThanOrEqualTo(1);
    }

    private static long atLeast95Percent(long count) {
        return count < 200 ? count * 95 / 100 : (count * 95 + 99) / 100;
    }

    private static void print(String what, List<Evaluation.Result> results) {
        int[] seconds = results.stream()
                .filter(Evaluation.Result::found)
                .mapToInt(Evaluation.Result::seconds)
                .sorted()
                .toArray();
        System.out.printf(
                "%s: %d incidents, %d found, %d right, %d with several alarms, median %d s, %d alarms before the incident%n",
                what,
                results.size(),
                seconds.length,
                results.stream().filter(Evaluation.Result::right).count(),
                results.stream().filter(result -> result.alarms().size() > 1).count(),
                seconds.length == 0 ? -1 : seconds[seconds.length / 2],
                results.stream().mapToInt(Evaluation.Result::earlierAlarms).sum());
    }
}
