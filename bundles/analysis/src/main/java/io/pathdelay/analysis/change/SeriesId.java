package io.pathdelay.analysis.change;

import io.pathdelay.analysis.link.HopSeries;
import io.pathdelay.analysis.link.KeyDelay;
import io.pathdelay.analysis.link.LagMembers;
import io.pathdelay.analysis.link.MeasuredLink;
import io.pathdelay.analysis.totals.Attribute;
import io.pathdelay.analysis.wiring.LinkKey;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.totals.TotalsLevel;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Names a series of a link's delay: that of all its traffic, or of one class of it. Alarms store these, so the forms
 * that release 0.1.0 wrote are read too.
 */
public final class SeriesId {

    /** The class of all traffic. */
    static final String ALL = "";

    /** In place of a class, for a change whose end no level shows. */
    static final String WITHOUT_LEVEL = "level=none";

    /** A class is judged by itself if it is among so many of its link's busiest of its kind. */
    private static final int MAX_CLASSES = 500;

    private SeriesId() {}

    static String of(LinkKey link, String trafficClass) {
        return trafficClass.isEmpty() ? link.toString() : link + " " + trafficClass;
    }

    public static boolean isWithoutLevel(String id) {
        return id.endsWith(" " + WITHOUT_LEVEL);
    }

    /** The classes of a link's traffic that may each have a queue of their own, by name. */
    static Map<String, List<KeyDelay>> classes(MeasuredLink measured) {
        List<Attribute> shared = measured.link().sharedKey().attributes();
        Map<String, List<KeyDelay>> classes = new LinkedHashMap<>();
        if (!measured.link().hasNearEnd()) {
            measured.parts().stream()
                    .limit(MAX_CLASSES)
                    .forEach(part -> classes.put("from=" + part.key(), List.of(part)));
            return classes;
        }
        List<Attribute> customer = among(shared, Attribute.COMMUNITIES, Attribute.VRF);
        List<Attribute> tunnel = shared.stream()
                .filter(attribute -> attribute.isDestination() || attribute == Attribute.OUTER_SOURCE)
                .toList();
        add(
                classes,
                measured,
                "customer",
                part -> values(part, customer.contains(Attribute.COMMUNITIES) ? customer : tunnel));
        if (!customer.contains(Attribute.COMMUNITIES)) {
            add(classes, measured, "vrf", part -> values(part, customer));
        }
        add(classes, measured, "dscp", part -> values(part, among(shared, Attribute.DSCP)));
        add(classes, measured, "member", part -> LagMembers.memberOf(part.nearRows()));
        return classes;
    }

    /** The series with this id, if the link has it. */
    public static Optional<HopSeries> find(String id, MeasuredLink measured) {
        String[] parts = id.split(" ", 2);
        if (!parts[0].equals(measured.link().key().toString())) {
            return Optional.empty();
        }
        // Release 0.1.0 put a source and a destination after the link, and both were null if it had a near end.
        if (parts.length == 1
                || (parts[1].equals("null null") && measured.link().hasNearEnd())) {
            return Optional.of(measured.series());
        }
        List<KeyDelay> some = parts[1].contains("=") ? classes(measured).get(parts[1]) : fromHost(parts[1], measured);
        return some == null || some.isEmpty() ? Optional.empty() : Optional.of(measured.series(some));
    }

    private static List<KeyDelay> fromHost(String hosts, MeasuredLink measured) {
        IpAddress prefix = IpAddress.tryParse(hosts.replaceFirst(" .*", ""))
                .map(source -> TotalsLevel.prefixOf(source).first())
                .orElse(null);
        return measured.parts().stream()
                .filter(part -> part.rows().anyMatch(row -> Objects.equals(row.get(Attribute.SOURCE), prefix)))
                .toList();
    }

    private static List<Attribute> among(List<Attribute> shared, Attribute... wanted) {
        return Stream.of(wanted).filter(shared::contains).toList();
    }

    private static @Nullable Object values(KeyDelay part, List<Attribute> attributes) {
        return attributes.isEmpty() ? null : part.farRows().get(0).values(attributes);
    }

    private static void add(
            Map<String, List<KeyDelay>> classes,
            MeasuredLink measured,
            String kind,
            Function<KeyDelay, @Nullable Object> value) {
        Map<Object, List<KeyDelay>> groups = new LinkedHashMap<>();
        for (KeyDelay part : measured.parts()) {
            Object own = value.apply(part);
            if (own != null) {
                groups.computeIfAbsent(own, any -> new ArrayList<>()).add(part);
            }
        }
        groups.entrySet().stream()
                .filter(group -> group.getValue().size() < measured.parts().size())
                .limit(MAX_CLASSES)
                .forEach(group -> classes.put(kind + "=" + group.getKey(), group.getValue()));
    }
}
