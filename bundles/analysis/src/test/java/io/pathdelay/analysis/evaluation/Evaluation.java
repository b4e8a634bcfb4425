package io.pathdelay.analysis.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import io.pathdelay.analysis.Bench;
import io.pathdelay.analysis.alarm.Alarm;
import io.pathdelay.analysis.alarm.Alarms;
import io.pathdelay.analysis.alarm.Objectives;
import io.pathdelay.analysis.alarm.StateFiles;
import io.pathdelay.analysis.engine.Analyser;
import io.pathdelay.analysis.engine.Tuning;
import io.pathdelay.core.Binding;
import io.pathdelay.core.names.NameTable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/** Seeded incidents and quiet hours, judged by the alarms that the default settings raise. */
final class Evaluation {

    static final int DEADLINE = 3 * World.INTERVAL;

    private static final int HISTORY = 20 * 60;
    private static final int PERIOD = (int) new Tuning().get(Tuning.PERIOD).toSeconds();
    private static final Instant START = Instant.parse("2026-04-02T00:00:00Z");

    /**
     * @param seconds until the first alarm; -1 if none came by the deadline
     * @param alarms those raised between the incident and the deadline
     */
    record Result(long seed, Trouble trouble, int seconds, List<Alarm> alarms, int earlierAlarms) {

        boolean found() {
            return seconds >= 0;
        }

        /** Any alarm on another place or of another kind spoils it. */
        boolean right() {
            return found() && alarms.stream().allMatch(trouble::isNamedBy);
        }
    }

    private Evaluation() {}

    /** Of twenty seeds, twelve congest a link, five fail one and three make a clock jump. */
    static Result incident(long seed, Path folder) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        Trouble.Kind kind =
                seed % 20 < 12 ? Trouble.Kind.CONGESTION : seed % 20 < 17 ? Trouble.Kind.REROUTE : Trouble.Kind.CLOCK;
        int time = HISTORY + random.nextInt(World.INTERVAL);
        World world;
        Optional<Trouble> drawn;
        do {
            world = new World(random, random.nextInt(10, 51), time + DEADLINE);
            drawn = Trouble.draw(kind, world, random, time);
        } while (drawn.isEmpty());
        try (Bench bench = new Bench(folder)) {
            Run run = new Run(world, drawn.get(), random, bench, START);
            Alarms alarms = alarms(bench, folder);
            int first = -1;
            for (int now = time - random.nextInt(PERIOD); now <= time + DEADLINE; now += PERIOD) {
                run.playUntil(now);
                boolean raised = alarms.check(START.plusSeconds(now), () -> false).notices().stream()
                        .anyMatch(notice -> !notice.cleared());
                first = raised && first < 0 && now > time ? now - time : first;
            }
            Map<Boolean, List<Alarm>> after = alarms.list(true).stream()
                    .collect(Collectors.partitioningBy(
                            alarm -> alarm.raised() > START.plusSeconds(time).toEpochMilli()));
            return new Result(
                    seed, drawn.get(), first, after.get(true), after.get(false).size());
        }
    }

    /** The alarms that 30 nodes raise while nothing goes wrong. */
    static List<Alarm> quiet(long seed, Duration length, int period, Path folder) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        try (Bench bench = new Bench(folder)) {
            Run run = new Run(new World(random, 30, (int) length.toSeconds()), Trouble.NONE, random, bench, START);
            Alarms alarms = alarms(bench, folder);
            for (int now = period; now <= length.toSeconds(); now += period) {
                run.playUntil(now);
                alarms.check(START.plusSeconds(now), () -> false);
            }
            assertThat(bench.store().extent().orElseThrow().length()).isGreaterThan(length.minusMinutes(5));
            return alarms.list(true);
        }
    }

    private static Alarms alarms(Bench bench, Path folder) throws IOException {
        Tuning tuning = new Tuning();
        Analyser analyser = new Analyser(Binding.to(bench.store()), tuning, Clock.systemUTC());
        StateFiles state = new StateFiles(folder);
        NameTable names = new NameTable(1);
        return new Alarms(state, analyser, new Objectives(state, analyser, names, Clock.systemUTC()), tuning, names);
    }
}
