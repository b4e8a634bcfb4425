package io.pathdelay.analysis.alarm;

import static java.util.Objects.requireNonNull;

import io.pathdelay.analysis.change.Change;
import io.pathdelay.analysis.report.Figures;
import io.pathdelay.analysis.spi.AlarmNotice;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What an alarm is about. Its fields are a stored format.
 *
 * @param places see {@link Change#places}
 * @param source the id of the change, or the name of the objective
 */
public record Fault(
        AlarmNotice.Kind kind,
        List<String> places,
        long since,
        String summary,
        String source,
        @Nullable String node,
        @Nullable Long nodeId,
        @Nullable Watch watch) {

    /** Enough to know a reroute again, and it bounds the stored state. */
    private static final int MAX_PLACES = 100;

    /**
     * How to tell that a link is well again, however long ago its baseline was.
     *
     * @param series see {@link LinkProfile#identity()}
     * @param high whether the fault lies above {@code normalMicros}
     */
    public record Watch(String linkId, String series, List<String> ends, double normalMicros, boolean high) {}

    public Fault {
        requireNonNull(kind);
        requireNonNull(summary);
        places = List.copyOf(places);
    }

    static Fault of(Change change, String summary) {
        AlarmNotice.Kind kind = switch (change.kind()) {
            case SHIFT -> AlarmNotice.Kind.SHIFT;
            case CLOCK -> AlarmNotice.Kind.CLOCK;
            default -> AlarmNotice.Kind.PATH;
        };
        Change.HopChange hop = change.hop();
        Watch watch = null;
        if (hop != null && hop.recovery() != null) {
            Change.Recovery recovery = hop.recovery();
            watch = new Watch(
                    Figures.id(hop.link()),
                    recovery.series(),
                    List.of(String.valueOf(hop.link().from()), hop.link().to().toString()),
                    recovery.normalMicros(),
                    recovery.fromAbove());
        }
        return new Fault(
                kind,
                change.places().stream().sorted().limit(MAX_PLACES).toList(),
                change.time(),
                summary,
                Figures.id(change),
                change.node().toString(),
                null,
                watch);
    }

    static Fault of(Measurement breach, long now) {
        String name = breach.objective().name();
        return new Fault(
                AlarmNotice.Kind.OBJECTIVE,
                List.of(name.toLowerCase(Locale.ROOT)),
                now,
                breach.words(),
                name,
                null,
                null,
                null);
    }

    String key() {
        return Figures.hash(kind + " " + places);
    }

    boolean sharesPlaceWith(Fault other) {
        return kind == other.kind && !Collections.disjoint(places, other.places);
    }

    Fault withNodeId(@Nullable Long id) {
        return new Fault(kind, places, since, summary, source, node, id, watch);
    }
}
