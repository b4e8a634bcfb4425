package io.pathdelay.analysis.change;

import static java.util.Objects.requireNonNull;

import io.pathdelay.analysis.detect.Episode;
import io.pathdelay.analysis.link.KeyDelay;
import io.pathdelay.analysis.link.LagMembers;
import io.pathdelay.analysis.link.MeasuredLink;
import io.pathdelay.analysis.network.Measurements;
import io.pathdelay.analysis.path.TrafficRoute;
import io.pathdelay.analysis.totals.Mean;
import io.pathdelay.analysis.totals.Row;
import io.pathdelay.analysis.totals.Window;
import io.pathdelay.analysis.wiring.Link;
import io.pathdelay.analysis.wiring.LinkKey;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.store.StoreException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a change of a symptom on a link, and finds whose it is: all traffic's, one class's, or one LAG member's. */
final class LinkChanges {

    /** Traffic that shows less than this share of the change is untouched, and with more than the next it is affected. */
    private static final double UNTOUCHED = 0.25;

    private static final double AFFECTED = 0.5;

    /** A change is only some traffic's if at least this share of the link's packets is untouched. */
    private static final double NOTABLE = 0.05;

    /** A member is to blame if this share of its flows is affected, and at most the rest of the other members'. */
    private static final double MOST = 0.8;

    private static final int MEMBER_INTERVALS = 10;

    private final Measurements measurements;
    private final long interval;

    LinkChanges(Measurements measurements) {
        this.measurements = measurements;
        this.interval = measurements.network().interval();
    }

    /** The others show the same cause on further links around the same silent node. */
    Change of(Symptom symptom, List<Symptom> others) throws StoreException {
        Link link = symptom.link();
        Episode episode = symptom.episode();
        MeasuredLink own = measurements.own().of(link);
        List<TrafficRoute> routes = measurements.routesOver(link);
        Set<Row> needed = new LinkedHashSet<>(own.rows());
        needed.addAll(measurements.rowsBehind(routes));
        Comparison comparison = Comparison.of(measurements, symptom.before(interval), symptom.during(interval), needed);

        List<Row> rows = own.rows();
        Change.HopChange hop = new Change.HopChange(
                link.key(), null, false, episode.before(), episode.after(), Double.NaN, symptom.recovery());
        if (symptom.isBurst()) {
            hop = burst(symptom, comparison);
        } else {
            Change.HopChange ofMember = ofMember(symptom, comparison.after());
            List<Comparison.Response> some = ofMember == null ? onlyAffected(symptom, comparison) : List.of();
            if (ofMember != null) {
                hop = ofMember;
                rows = own.parts().stream()
                        .flatMap(part -> part.nearRows().stream())
                        .filter(row -> Objects.equals(ofMember.member(), row.get(Dimension.EGRESS_PHYSICAL_INTERFACE)))
                        .toList();
            } else if (!some.isEmpty()) {
                hop = ofSome(symptom, some, comparison.after());
                rows = some.stream()
                        .flatMap(response ->
                                Stream.ofNullable(own.part(response.part().key())))
                        .flatMap(KeyDelay::rows)
                        .toList();
            }
        }
        Set<Row> affected = new LinkedHashSet<>(rows);
        Set<TrafficRoute> crossing = routes.stream()
                .filter(route -> !affected.isEmpty() && route.rows().anyMatch(affected::contains))
                .collect(Collectors.toCollection(LinkedHashSet::new));
        Set<String> places = new TreeSet<>(Set.of(place(link.key())));
        for (Symptom other : others) {
            affected.addAll(measurements.own().of(other.link()).rows());
            crossing.addAll(measurements.routesOver(other.link()));
            places.add(place(other.link().key()));
        }
        return new Change(
                symptom.kind(),
                symptom.kind() == Change.Kind.SHIFT ? episode.shape() : null,
                episode.start(),
                episode.end(),
                symptom.step(),
                requireNonNull(link.key().from()),
                places,
                hop,
                null,
                comparison.impact(measurements, List.copyOf(crossing), affected, symptom.window(), symptom.step()));
    }

    static String place(LinkKey link) {
        return link.from() + ">" + link.to();
    }

    static Change.HopChange burst(Symptom symptom, Comparison comparison) {
        return new Change.HopChange(
                symptom.link().key(),
                null,
                false,
                symptom.series().mean(comparison.before()).value(),
                symptom.series().mean(comparison.after()).value(),
                symptom.episode().size(),
                symptom.recovery());
    }

    /** The parts that are affected, if others clearly are not; else none. */
    private List<Comparison.Response> onlyAffected(Symptom symptom, Comparison comparison) {
        Episode episode = symptom.episode();
        List<Comparison.Response> affected = new ArrayList<>();
        double untouched = 0;
        double all = 0;
        for (KeyDelay part : comparison.later().of(symptom.link()).parts()) {
            // A part may miss the minutes of a recurring rise, so it is held to the series in its own intervals.
            double expected = part.times(comparison.after())
                            .mapToDouble(symptom.series()::at)
                            .filter(Double::isFinite)
                            .average()
                            .orElse(Double.NaN)
                    - episode.before();
            Optional<Comparison.Response> found = expected / episode.size() > 0.1
                    ? comparison.response(symptom.link(), part, expected, episode.before())
                    : Optional.empty();
            if (found.isPresent()) {
                Comparison.Response response = found.get();
                double packets = part.mean(comparison.after()).weight();
                all += packets;
                untouched += response.share() < UNTOUCHED && response.share() + 4 * response.error() < 1 ? packets : 0;
                if (response.share() >= AFFECTED && !(response.share() < 2 * response.error())) {
                    affected.add(response);
                }
            }
        }
        return untouched > NOTABLE * all ? affected : List.of();
    }

    private static Change.HopChange ofSome(Symptom symptom, List<Comparison.Response> affected, Window after) {
        Mean before = new Mean();
        Mean share = new Mean();
        for (Comparison.Response response : affected) {
            double packets = response.part().mean(after).weight();
            before.add(response.before(), packets);
            share.add(response.share(), packets);
        }
        double now = before.value() + share.value() * symptom.episode().size();
        return new Change.HopChange(
                symptom.link().key(), null, true, before.value(), now, Double.NaN, symptom.recovery());
    }

    /** Null unless the link is a bundle, and the flows of one member have changed and those of the others have not. */
    private Change.@Nullable HopChange ofMember(Symptom symptom, Window during) throws StoreException {
        Link link = symptom.link();
        if (LagMembers.packets(measurements.network().table().leaving(link.near()), during)
                .isEmpty()) {
            return null;
        }
        Window window = during.intersect(new Window(during.from(), during.from() + MEMBER_INTERVALS * symptom.step()));
        Map<Long, List<LagMembers.Sample>> members = measurements.members(link, window);
        double before = symptom.episode().before();
        double sign = Math.signum(symptom.episode().size());
        Long worst = members.keySet().stream()
                .max(Comparator.comparingDouble(
                        member -> sign * LagMembers.mean(members.getOrDefault(member, List.of()))))
                .orElse(null);
        if (worst == null || members.size() < 2) {
            return null;
        }
        List<LagMembers.Sample> onWorst = requireNonNull(members.get(worst));
        double change = LagMembers.mean(onWorst) - before;
        Predicate<LagMembers.Sample> changed = sample -> (sample.micros() - before) / change >= AFFECTED;
        boolean alone = members.entrySet().stream()
                .filter(member -> !member.getKey().equals(worst))
                .allMatch(member -> (LagMembers.mean(member.getValue()) - before) / change < UNTOUCHED
                        && member.getValue().stream().filter(changed).count()
                                <= (1 - MOST) * member.getValue().size());
        boolean whole = onWorst.stream().filter(changed).count() >= MOST * onWorst.size();
        return alone && whole && sign * change > 0
                ? new Change.HopChange(link.key(), worst, true, before, before + change, Double.NaN, symptom.recovery())
                : null;
    }
}
