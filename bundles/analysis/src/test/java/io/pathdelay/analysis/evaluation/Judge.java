package io.pathdelay.analysis.evaluation;

import com.fasterxml.jackson.databind.JsonNode;
import io.pathdelay.analysis.evaluation.Incident.Kind;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Holds replies to a scenario's truth. Each method returns what is wrong, and nothing if all is right. */
final class Judge {

    /** How far the time of a change may be from the truth, unless exports are further apart. A gradual one may show later. */
    private static final long TOLERANCE_SECONDS = 240;

    private static final Set<String> REROUTES = Set.of("path", "egressInterface", "nextHop", "segmentList");

    private final Scenario scenario;
    private final Plan plan;

    Judge(Scenario scenario) {
        this.scenario = scenario;
        this.plan = scenario.plan;
    }

    /** One change for each incident, with its place, time, size and customers, and no other. */
    List<String> changes(JsonNode reply) {
        List<String> faults = new ArrayList<>();
        List<JsonNode> left =
                withoutTrueClockFaults(reply.get("changes").valueStream().toList());
        for (Incident incident : scenario.incidents) {
            Optional<JsonNode> told =
                    left.stream().filter(change -> tells(change, incident)).findFirst();
            told.ifPresentOrElse(
                    change -> faults.addAll(details(change, incident)), () -> faults.add("missed " + incident));
            told.ifPresent(left::remove);
        }
        left.forEach(
                change -> faults.add("false change at " + change.get("time").asText() + ": " + describe(change)));
        return faults;
    }

    /** Nine in ten of the real links, each within 10% or 100 microseconds, and no direct link that does not exist. */
    List<String> links(JsonNode reply) {
        Map<List<String>, JsonNode> shown = new HashMap<>();
        reply.get("links")
                .valueStream()
                .filter(link -> link.get("direct").asBoolean())
                .forEach(link -> shown.put(ends(link), link));
        List<String> faults = new ArrayList<>();
        Set<List<String>> cables =
                scenario.network.links.stream().map(Link::ends).collect(Collectors.toSet());
        shown.keySet().stream()
                .filter(ends -> !cables.contains(ends))
                .forEach(ends -> faults.add("invented link " + ends));
        List<Link> real = scenario.visibleLinks();
        List<Link> missing =
                real.stream().filter(link -> !shown.containsKey(link.ends())).toList();
        if (10 * missing.size() > real.size()) {
            faults.add("of " + real.size() + " links these are missing: " + missing);
        }
        for (Link link : real) {
            if (!missing.contains(link) && scenario.incidents.stream().noneMatch(incident -> alters(incident, link))) {
                double truth = scenario.delays.meanOf(link, plan.from, plan.to);
                JsonNode got = shown.get(link.ends()).path(plan.ntp ? "correctedMicros" : "hopMicros");
                if (!got.isNumber() || Math.abs(got.asDouble() - truth) > Math.max(100, truth / 10)) {
                    faults.add("link " + link + " takes " + Math.round(truth) + " us, not " + got);
                }
            }
        }
        return faults;
    }

    /** One alarm for each incident but a drop, of its kind, at its place and in time, and no other. */
    List<String> alarms(List<JsonNode> raised) {
        List<String> faults = new ArrayList<>();
        List<JsonNode> left = withoutTrueClockFaults(raised);
        for (Incident incident : scenario.incidents) {
            if (incident.kind() != Kind.DROP) {
                Optional<JsonNode> alarm = alarmFor(incident, left);
                alarm.ifPresent(left::remove);
                long seconds = alarm.map(found -> secondsAfter(incident, found.get("raised")))
                        .orElse(-1L);
                if (seconds < 0 || seconds > deadline(incident)) {
                    faults.add(
                            (seconds < 0 ? "no alarm" : "an alarm only after " + seconds + " s") + " for " + incident);
                }
            }
        }
        left.forEach(alarm -> faults.add("false alarm at " + alarm.get("raised").asText() + ": " + describe(alarm)));
        return faults;
    }

    /** How long each incident that has an alarm waited for it. */
    List<Long> secondsToAlarm(List<JsonNode> raised) {
        return scenario.incidents.stream()
                .flatMap(incident ->
                        alarmFor(incident, raised).map(alarm -> secondsAfter(incident, alarm.get("raised"))).stream())
                .toList();
    }

    /**
     * Three export intervals, and one more because an incident starts within an interval. Where a minute has only a few
     * packets or flows of a link, it is ten minutes.
     */
    int deadline(Incident incident) {
        if (incident.kind().isGradual()) {
            return plan.to - incident.start();
        }
        boolean sparse = plan.sampling > 1 || plan.traffic == Traffic.BRIEF;
        return sparse ? 10 * Plan.MINUTE : 4 * Collections.max(plan.timeouts);
    }

    private Optional<JsonNode> alarmFor(Incident incident, List<JsonNode> alarms) {
        String kind = incident.kind().change;
        return alarms.stream()
                .filter(alarm -> secondsAfter(incident, alarm.get("raised")) > 0)
                .filter(alarm -> List.of(kind, kind.replace("burst", "shift"))
                        .contains(alarm.get("kind").asText()))
                .filter(alarm -> incident.kind() == Kind.FAILURE || isAt(incident, alarm))
                .findFirst();
    }

    private boolean isAt(Incident incident, JsonNode alarm) {
        String hop = String.join(" > ", incident.link().ends()) + " ";
        return nodesOf(incident).contains(alarm.path("node").asText())
                && (plan.passport
                        || incident.kind() == Kind.CLOCK_JUMP
                        || alarm.get("summary").asText().contains(hop));
    }

    /** NTP's offsets are real faults of the clocks, so they may be told of. */
    private List<JsonNode> withoutTrueClockFaults(List<JsonNode> told) {
        return told.stream()
                .filter(one -> !(plan.ntp && one.get("kind").asText().equals("clock")))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private boolean tells(JsonNode change, Incident incident) {
        long late = secondsAfter(incident, change.get("time"));
        long tolerance = Math.max(TOLERANCE_SECONDS, Collections.max(plan.timeouts));
        if (late < -tolerance || (late > tolerance && !incident.kind().isGradual())) {
            return false;
        }
        String kind = change.get("kind").asText();
        if (incident.kind() == Kind.FAILURE) {
            return REROUTES.contains(kind);
        }
        boolean byNode = plan.passport || incident.kind() == Kind.CLOCK_JUMP;
        return kind.equals(incident.kind().change)
                && (byNode
                        ? nodesOf(incident).contains(change.path("node").asText())
                        : ends(change.path("link")).equals(incident.link().ends()));
    }

    /** Where only egress nodes report, the link is not in the data, and any affected egress node is right. */
    private Set<String> nodesOf(Incident incident) {
        if (plan.passport) {
            return scenario.victims(incident).stream()
                    .map(demand -> Network.address(demand.egress()))
                    .collect(Collectors.toSet());
        }
        return Set.of(Network.address(
                incident.kind() == Kind.CLOCK_JUMP
                        ? incident.link().to()
                        : incident.link().from()));
    }

    private List<String> details(JsonNode change, Incident incident) {
        List<String> faults = new ArrayList<>();
        if (incident.kind() != Kind.FAILURE && incident.kind() != Kind.CLOCK_JUMP && !plan.form.isBare()) {
            Set<String> truth = new TreeSet<>(
                    scenario.victims(incident).stream().map(Demand::community).toList());
            Set<String> named = new TreeSet<>(change.at("/traffic/communities").findValuesAsText("value"));
            if (!named.equals(truth)) {
                faults.add("the customers of " + incident + " are " + truth + ", not " + named);
            }
        }
        JsonNode member = change.at("/link/from/egressPhysicalInterface");
        if (incident.kind() == Kind.ONE_MEMBER && member.asInt() != incident.target()) {
            faults.add("the member of " + incident + " is " + incident.target() + ", not " + member);
        }
        double size = Math.abs(change.at("/link/afterMicros").asDouble()
                - change.at("/link/beforeMicros").asDouble());
        boolean plainStep = incident.kind() == Kind.CONGESTION || incident.kind() == Kind.DROP;
        if (plainStep && (size < incident.micros() / 2 || size > 2 * incident.micros())) {
            faults.add("the size of " + incident + " is not " + Math.round(size));
        }
        return faults;
    }

    private static boolean alters(Incident incident, Link link) {
        return incident.kind() == Kind.CLOCK_JUMP
                ? link.touches(incident.link().to())
                : link.sharesCableWith(incident.link());
    }

    private static long secondsAfter(Incident incident, JsonNode time) {
        return Duration.between(Scenario.time(incident.start()), Instant.parse(time.asText()))
                .toSeconds();
    }

    private static List<String> ends(JsonNode link) {
        return List.of(link.at("/from/node").asText(), link.at("/to/node").asText());
    }

    private static String describe(JsonNode told) {
        return told.get("kind").asText() + ", " + told.get("summary").asText();
    }
}
