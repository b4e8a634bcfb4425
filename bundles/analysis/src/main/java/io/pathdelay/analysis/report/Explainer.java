package io.pathdelay.analysis.report;

import io.pathdelay.analysis.engine.Analyser;
import io.pathdelay.analysis.engine.Tuning;
import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.format.Formats;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.names.NameSource;
import io.pathdelay.core.query.Parameters;
import io.pathdelay.core.query.QueryParser;
import io.pathdelay.core.store.Selection;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.store.TimeRange;
import io.pathdelay.core.text.Text;
import io.pathdelay.core.text.Times;
import io.pathdelay.core.view.Tree;
import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Answers for one customer: how much slower, since when, at which hop, and what changed. */
public final class Explainer {

    /** How far back to look, and then further if nothing has changed. */
    private static final List<String> LOOK_BACK = List.of("2h", "1d");

    /** A change shortly before the time needs the reports after it to be confirmed. */
    private static final int INTERVALS_AHEAD = 4;

    /** For an address, the traffic to it and that from it, as far as there is any. */
    public record Answer(String customer, Instant at, ZoneId zone, List<Explanation> parts) {

        public List<String> lines() {
            return parts.isEmpty()
                    ? List.of("No traffic of " + customer
                            + " was reported in that range. pathdelay:top --by destination shows whose was.")
                    : parts.stream()
                            .flatMap(part -> part.lines(zone).stream())
                            .distinct()
                            .toList();
        }

        public Tree tree() throws StoreException {
            List<Tree> trees = new ArrayList<>();
            for (Explanation part : parts) {
                trees.add(part.tree(zone));
            }
            return new Tree()
                    .put("customer", customer)
                    .put("at", at)
                    .put("zone", Formats.zone(zone))
                    .put("lines", lines())
                    .put("parts", trees);
        }
    }

    private record Side(String words, Dimension dimension, String value) {}

    private final Analyser analyser;
    private final Tuning tuning;
    private final NameSource names;
    private final Clock clock;

    public Explainer(Analyser analyser, Tuning tuning, NameSource names, Clock clock) {
        this.analyser = analyser;
        this.tuning = tuning;
        this.names = names;
        this.clock = clock;
    }

    public Answer explain(Parameters parameters) throws IOException {
        parameters.allowOnly(List.of("customer", "at", "last", "zone"));
        String customer = parameters
                .one("customer", Text::trim)
                .orElseThrow(() -> new InvalidInputException("customer: give an address, a prefix or a community"));
        ZoneId zone = parameters.one("zone", Times::parseZone).orElse(clock.getZone());
        Instant now = Instant.ofEpochSecond(clock.instant().getEpochSecond() + 1);
        Instant at = parameters
                .one("at", text -> Times.parse(text, now.atZone(zone)))
                .orElse(now);
        Instant to = Collections.max(List.of(
                at,
                Collections.min(List.of(now, at.plus(tuning.get(Tuning.INTERVAL).multipliedBy(INTERVALS_AHEAD))))));
        List<String> lengths = parameters.one("last", List::of).orElse(LOOK_BACK);
        List<Explanation> parts = new ArrayList<>();
        for (Side side : parameters.one("customer", Explainer::sides).orElseThrow()) {
            Explanation best = null;
            for (String length : lengths) {
                Selection asked = new QueryParser(names, clock)
                        .selection(Parameters.NONE
                                .with(side.dimension().key(), side.value())
                                .with("last", length)
                                .with("to", at.toString()));
                Explanation part = new Explanation(
                        side.words(),
                        analyser.of(new Selection(new TimeRange(asked.range().from(), to), asked.filters())),
                        at,
                        new Naming(names));
                best = best == null || part.hasChanges() ? part : best;
                if (!part.hasTraffic() || part.hasChanges()) {
                    break;
                }
            }
            if (best != null && best.hasTraffic()) {
                parts.add(best);
            }
        }
        return new Answer(customer, at, zone, parts);
    }

    private static List<Side> sides(String typed) {
        String customer = Text.trim(typed);
        String[] filter = customer.split("=", 2);
        if (filter.length == 2) {
            return List.of(new Side("with " + customer, Dimension.parse(filter[0]), filter[1]));
        }
        if (IpAddress.tryParse(customer.replaceFirst("/.*", "")).isPresent()) {
            return List.of(
                    new Side("to " + customer, Dimension.DESTINATION, customer),
                    new Side("from " + customer, Dimension.SOURCE, customer));
        }
        if (!customer.matches("\\d+(:\\d+){1,2}|[A-Za-z]+:[\\d.]+:\\d+")) {
            throw new InvalidInputException(
                    Text.quoted(customer)
                            + " is not an address, a prefix or a community; write it like 203.0.113.0/24, 64500:100, rt:64500:100 or vrf=blue");
        }
        Dimension kind = customer.matches("\\d+:\\d+")
                ? Dimension.COMMUNITY
                : Character.isDigit(customer.charAt(0)) ? Dimension.LARGE_COMMUNITY : Dimension.EXTENDED_COMMUNITY;
        return List.of(new Side("of community " + customer, kind, customer));
    }
}
