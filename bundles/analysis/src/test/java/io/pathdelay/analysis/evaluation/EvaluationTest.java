package io.pathdelay.analysis.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Scores the analysis on simulated networks. docs/evaluation.md has the method, and the command for a large run. */
@Tag("slow")
class EvaluationTest {

    private static final long FIRST_SEED = Long.getLong("evaluation.seed", 3);
    private static final int SEEDS = Integer.getInteger("evaluation.seeds", 3);
    private static final String FAMILIES = System.getProperty("evaluation.families", ".*");
    private static final int QUIET_CHECK_SECONDS = Integer.getInteger("evaluation.period", 900);

    private static final int PERCENT_RIGHT = 95;

    @TempDir
    Path folder;

    static Stream<Family> families() {
        return Stream.of(Family.values()).filter(family -> family.name().matches(FAMILIES));
    }

    @ParameterizedTest
    @MethodSource("families")
    void repliesAndAlarmsAreRight(Family family) throws IOException {
        List<Trial> trials = LongStream.range(FIRST_SEED, FIRST_SEED + SEEDS)
                .parallel()
                .mapToObj(seed -> run(family, seed))
                .toList();
        long changes = right(family, trials, Trial::changeFaults);
        long links = right(family, trials, Trial::linkFaults);
        long alarms = right(family, trials, Trial::alarmFaults);
        List<Long> waits = trials.stream()
                .flatMap(trial -> trial.secondsToAlarm().stream())
                .sorted()
                .toList();
        System.out.printf(
                "%s: of %d scenarios, %d have the right changes, %d the right links and %d the right alarms; median wait %s%n",
                family, SEEDS, changes, links, alarms, waits.isEmpty() ? "none" : waits.get(waits.size() / 2) + " s");

        assertThat(List.of(changes, links, alarms))
                .as("scenarios with the right changes, links and alarms")
                .allMatch(right -> 100 * right >= (long) PERCENT_RIGHT * SEEDS);
    }

    private Trial run(Family family, long seed) {
        try {
            return Trial.run(family, seed, folder.resolve("seed" + seed));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Prints the faults, and counts the trials without any. */
    private static long right(Family family, List<Trial> trials, Function<Trial, List<String>> faults) {
        for (Trial trial : trials) {
            faults.apply(trial).stream()
                    .limit(5)
                    .forEach(fault -> System.out.println("  " + family + " seed " + trial.seed() + ": " + fault));
        }
        return trials.stream().filter(trial -> faults.apply(trial).isEmpty()).count();
    }

    /** The week follows one day of history, without which the first evening's swell is news. */
    @Test
    void aQuietWeekRaisesAtMostOneAlarm() throws IOException {
        Plan plan = new Plan().traffic(Traffic.FEW).minutes(24 * 60, 0, 8 * 24 * 60);
        plan.dailySwell = true;
        plan.incidents = List.of();
        List<String> changes = new ArrayList<>();
        try (Product product = new Product(folder)) {
            Simulation simulation = new Simulation(new Scenario(plan, new SplittableRandom(FIRST_SEED)), product);
            for (int now = plan.from; now <= plan.to; now += QUIET_CHECK_SECONDS) {
                simulation.playUntil(now);
                product.setTime(now);
                product.checkAlarms();
            }
            // What came and went between two checks shows here.
            for (int day = plan.from; day < plan.to; day += Plan.DAY) {
                assertThat(product.get("links", day, day + Plan.DAY).get("links"))
                        .hasSizeGreaterThan(10);
                product.get("changes", day, day + Plan.DAY)
                        .get("changes")
                        .forEach(change -> changes.add(summary(change, "time")));
            }
            List<String> alarms = product.alarms().stream()
                    .map(alarm -> summary(alarm, "raised"))
                    .toList();
            System.out.println("A quiet week: " + alarms.size() + " alarms and " + changes.size() + " changes");
            Stream.concat(alarms.stream(), changes.stream()).forEach(told -> System.out.println("  " + told));
            assertThat(alarms).hasSizeLessThanOrEqualTo(1);
            assertThat(changes).hasSizeLessThanOrEqualTo(1);
        }
    }

    private static String summary(JsonNode told, String time) {
        return told.get(time).asText() + " " + told.get("summary").asText();
    }
}
