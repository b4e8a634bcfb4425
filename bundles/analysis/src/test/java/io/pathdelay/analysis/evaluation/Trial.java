package io.pathdelay.analysis.evaluation;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** What the product got wrong in one scenario, and how long its alarms took. */
record Trial(
        long seed,
        List<String> changeFaults,
        List<String> linkFaults,
        List<String> alarmFaults,
        List<Long> secondsToAlarm) {

    /** The default of alarms.period. */
    private static final int CHECK_SECONDS = 20;

    /** While no alarm is due, so many checks are spread over the range. They find false and repeated alarms. */
    private static final int OTHER_CHECKS = 8;

    static Trial run(Family family, long seed, Path folder) throws IOException {
        Scenario scenario = family.scenario(seed);
        Plan plan = scenario.plan;
        Judge judge = new Judge(scenario);
        try (Product product = new Product(folder)) {
            Simulation simulation = new Simulation(scenario, product);
            int pause = (plan.to - plan.from) / OTHER_CHECKS;
            int lastCheck = Math.min(plan.from, plan.start - pause);
            int phase = (int) Math.floorMod(seed, (long) CHECK_SECONDS);
            for (int now = phase; now <= plan.to; now += CHECK_SECONDS) {
                if (now - lastCheck >= pause || isAlarmDue(scenario, judge, product, now, now - lastCheck)) {
                    simulation.playUntil(now);
                    product.setTime(now);
                    product.checkAlarms();
                    lastCheck = now;
                }
            }
            List<JsonNode> alarms = product.alarms();
            simulation.playUntil(plan.to + 5 * Plan.MINUTE);
            product.setTime(plan.to + 5 * Plan.MINUTE);
            return new Trial(
                    seed,
                    judge.changes(product.get("changes", plan.from, plan.to)),
                    judge.links(product.get("links", plan.from, plan.to)),
                    judge.alarms(alarms),
                    judge.secondsToAlarm(alarms));
        }
    }

    /** From an incident's start until its alarm or its deadline. Long deadlines are checked twelve times. */
    private static boolean isAlarmDue(Scenario scenario, Judge judge, Product product, int now, int sinceCheck)
            throws IOException {
        return scenario.incidents.stream()
                        .anyMatch(incident -> now > incident.start() + Plan.MINUTE / 2
                                && now <= incident.start() + judge.deadline(incident)
                                && sinceCheck >= judge.deadline(incident) / 12)
                && judge.secondsToAlarm(product.alarms()).size() < scenario.incidents.size();
    }
}
