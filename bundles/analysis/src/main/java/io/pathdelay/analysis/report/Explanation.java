package io.pathdelay.analysis.report;

import static java.util.Objects.requireNonNull;

import io.pathdelay.analysis.change.Change;
import io.pathdelay.analysis.engine.Analysis;
import io.pathdelay.analysis.path.LinkKey;
import io.pathdelay.analysis.path.LinkProfile;
import io.pathdelay.analysis.path.Mean;
import io.pathdelay.analysis.path.Observation;
import io.pathdelay.analysis.path.Passage;
import io.pathdelay.analysis.read.FlowKey;
import io.pathdelay.analysis.read.Sample;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.store.Page;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.text.Times;
import io.pathdelay.core.view.Tree;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How one customer's traffic stood at a time, and why. */
public final class Explanation {

    /** The intervals that a delay before or now is taken from. */
    private static final int WINDOW = 3;

    /** A smaller difference, as a share of the delay, is none. */
    private static final double NOTICEABLE = 0.02;

    private static final int MAX_TOLD = 5;

    private final String traffic;
    private final Analysis analysis;
    private final Naming naming;
    private final long at;
    private final List<Change> changes;
    private final List<Change> causes;
    private final Set<FlowKey> affected = new HashSet<>();
    private final List<Passage> latest;
    private final Mean before = new Mean();
    private final Mean now = new Mean();

    Explanation(String traffic, Analysis analysis, Instant at, Naming naming) throws StoreException {
        this.traffic = traffic;
        this.analysis = analysis;
        this.naming = naming;
        this.at = at.toEpochMilli();
        changes = analysis.changes().stream()
                .filter(change -> change.time() <= this.at + analysis.step())
                .sorted(Comparator.comparingLong(Change::time))
                .toList();
        causes = changes.stream()
                .filter(change -> change.kind() != Change.Kind.CLOCK && !isOver(change))
                .toList();
        causes.forEach(cause -> affected.addAll(cause.flows()));
        long end = analysis.passages().stream().mapToLong(Passage::end).max().orElse(0);
        long until = causes.isEmpty()
                ? this.at
                : Math.max(this.at, causes.get(causes.size() - 1).time() + (WINDOW + 1) * analysis.step());
        latest = ending(analysis.passages(), Math.min(end, until));
        if (causes.isEmpty()) {
            ends(latest).values().forEach(sample -> now.add(sample.mean(), sample.packets()));
        } else {
            compare();
        }
    }

    boolean hasTraffic() {
        return !latest.isEmpty();
    }

    boolean hasChanges() {
        return !changes.isEmpty();
    }

    public List<String> lines(ZoneId zone) {
        Function<Long, String> time = millis -> Times.format(Instant.ofEpochMilli(millis), zone);
        List<String> lines = new ArrayList<>(List.of("Traffic " + traffic + headline(time)));
        long lastReport = latest.stream().mapToLong(Passage::end).max().orElse(at);
        if (at - lastReport > 2 * WINDOW * analysis.step()) {
            lines.add("Nothing has been reported of it since " + time.apply(lastReport) + ".");
        }
        culprit()
                .ifPresent(hop -> lines.add((causes.isEmpty() ? "Slowest hop: " : "Where: ") + naming.link(hop.link())
                        + " adds " + Figures.delay(hop.after())
                        + (hop.before() != null
                                ? ", up from " + Figures.delay(hop.before()) + "."
                                : causes.isEmpty() ? "." : ", the most of the hops that are new.")));
        for (Change change : changes.subList(Math.max(0, changes.size() - MAX_TOLD), changes.size())) {
            boolean saidAbove = change.kind() == Change.Kind.SHIFT && causes.equals(List.of(change));
            String when = time.apply(change.time())
                    + (isOver(change) ? " until " + time.apply(requireNonNull(change.end())) : "");
            lines.add(
                    saidAbove
                            ? "What changed: no path, only the delay of that hop, as with congestion."
                            : (isOver(change) ? "Earlier, " : "What changed, ") + when + ": "
                                    + new Wording(naming).of(change));
        }
        if (changes.size() > MAX_TOLD) {
            lines.add("pathdelay:changes lists " + (changes.size() - MAX_TOLD) + " more before these.");
        }
        lines.addAll(analysis.notes());
        return lines;
    }

    public Tree tree(ZoneId zone) throws StoreException {
        Views views = new Views(analysis, naming);
        Page<Change> told = new Page<>(
                changes.subList(Math.max(0, changes.size() - MAX_TOLD), changes.size()), changes.size() > MAX_TOLD);
        return views.changes(told)
                .put("traffic", traffic)
                .put("lines", lines(zone))
                .put("flows", flows())
                .put("affectedFlows", affectedFlows())
                .put(
                        "since",
                        causes.isEmpty() ? null : Figures.time(causes.get(0).time()))
                .put("beforeMicros", Figures.micros(before.value()))
                .put("nowMicros", Figures.micros(now.value()))
                .put(
                        "link",
                        culprit()
                                .map(hop -> views.ends(hop.link())
                                        .put("beforeMicros", Figures.micros(hop.before()))
                                        .put("afterMicros", Figures.micros(hop.after())))
                                .orElse(null));
    }

    private String headline(Function<Long, String> time) {
        Double was = before.value();
        Double is = now.value();
        if (causes.isEmpty() || was == null || is == null) {
            return (is == null ? " has no delay to show" : " takes " + Figures.delay(is))
                    + (causes.isEmpty()
                            ? "; no reroute or lasting rise since "
                                    + time.apply(analysis.range().fromMillis()) + " slows it."
                            : ".");
        }
        String who = affectedFlows() >= flows() ? "" : ", on " + affectedFlows() + " of its " + flows() + " flows";
        if (Math.abs(is - was) <= NOTICEABLE * was) {
            return " takes " + Figures.delay(is) + who + ", as it did before "
                    + time.apply(causes.get(0).time()) + ".";
        }
        return " is " + Figures.delay(Math.abs(is - was)) + (is > was ? " slower" : " faster") + " since "
                + time.apply(causes.get(0).time()) + who + ": " + Figures.delay(is) + " instead of "
                + Figures.delay(was) + ".";
    }

    /** The same hosts before the first cause and now, so that another mix of traffic does not count as a change. */
    private void compare() {
        Map<List<IpAddress>, Sample> earlier =
                ends(ending(analysis.withLead(), causes.get(0).time() - analysis.step()));
        ends(latest.stream()
                        .filter(passage -> affected.contains(passage.flow()))
                        .toList())
                .forEach((hosts, sample) -> {
                    Sample old = earlier.get(hosts);
                    if (old != null) {
                        before.add(old.mean(), sample.packets());
                        now.add(sample.mean(), sample.packets());
                    }
                });
        if (now.value() == null) {
            for (Change.Move move : causes.get(0).moves()) {
                before.add(move.before().total(), move.after().packets());
                now.add(move.after().total(), move.after().packets());
            }
        }
    }

    /** The hop that the causes have added most by; without a cause, the slowest. */
    private Optional<Change.HopChange> culprit() {
        List<LinkProfile> links = LinkProfile.of(latest);
        Stream<Change.HopChange> slowest = links.stream()
                .filter(link -> link.key().from() != null)
                .map(link -> new Change.HopChange(link.key(), null, link.micros(), null));
        if (causes.isEmpty()) {
            return slowest.findFirst();
        }
        Change worst = Collections.max(causes, Comparator.comparingDouble(Explanation::added));
        if (worst.hop() != null) {
            return Optional.of(worst.hop());
        }
        Change.Move move = worst.moves().get(0);
        Set<LinkKey> fresh = LinkProfile.of(move.after().passages()).stream()
                .map(LinkProfile::key)
                .collect(Collectors.toCollection(HashSet::new));
        LinkProfile.of(move.before().passages()).forEach(link -> fresh.remove(link.key()));
        return slowest.filter(hop -> added(worst) > 0 && fresh.contains(hop.link()))
                .findFirst();
    }

    private static double added(Change change) {
        Change.HopChange hop = change.hop();
        Double from =
                hop != null ? hop.before() : change.moves().get(0).before().total();
        Double to = hop != null ? hop.after() : change.moves().get(0).after().total();
        return from == null || to == null ? 0 : to - from;
    }

    private long flows() {
        return latest.stream().map(Passage::flow).distinct().count();
    }

    private long affectedFlows() {
        long stillThere = latest.stream()
                .map(Passage::flow)
                .distinct()
                .filter(affected::contains)
                .count();
        return stillThere == 0 ? affected.size() : stillThere;
    }

    private boolean isOver(Change change) {
        Long end = change.end();
        return end != null && end <= at;
    }

    /** Each flow's last few intervals before a time, on the way that it took last. */
    private static List<Passage> ending(List<Passage> passages, long time) {
        List<Passage> recent = passages.stream()
                .flatMap(passage -> passage.between(time - WINDOW * passage.step(), time).stream())
                .toList();
        Map<FlowKey, Long> lastStart =
                recent.stream().collect(Collectors.toMap(Passage::flow, Passage::start, Math::max));
        return recent.stream()
                .filter(passage -> passage.end() > requireNonNull(lastStart.get(passage.flow())))
                .toList();
    }

    private static Map<List<IpAddress>, Sample> ends(List<Passage> passages) {
        Map<List<IpAddress>, Sample> ends = new HashMap<>();
        for (Passage passage : passages) {
            List<IpAddress> hosts =
                    Arrays.asList(passage.flow().source(), passage.flow().destination());
            passage.observations().stream()
                    .map(Observation::last)
                    .filter(Objects::nonNull)
                    .forEach(sample -> ends.merge(hosts, sample, Sample::plus));
        }
        return ends;
    }
}
