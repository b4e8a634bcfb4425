package io.pathdelay.analysis.alarm;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.pathdelay.analysis.change.Change;
import io.pathdelay.analysis.change.SeriesId;
import io.pathdelay.analysis.change.Traffic;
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
 * @param customers filters for the first few that are affected, like {@code community=64500:100}. Release 0.1.0 stored none.
 * @param moreCustomers how many more there are
 */
public record Fault(
        AlarmNotice.Kind kind,
        List<String> places,
        long since,
        String summary,
        String source,
        @Nullable String node,
        @Nullable Long nodeId,
        @Nullable Watch watch,
        List<String> customers,
        Integer moreCustomers) {

    private static final int MAX_CUSTOMERS = 10;

    /** Enough to know a reroute again, and it bounds the stored state. */
    private static final int MAX_PLACES = 100;

    /**
     * How to tell that a link is well again, however long ago its baseline was.
     *
     * @param series see {@link SeriesId}
     * @param high whether the fault lies above {@code normalMicros}
     */
    public record Watch(String linkId, String series, List<String> ends, double normalMicros, boolean high) {}

    public Fault {
        requireNonNull(kind);
        requireNonNull(summary);
        requireNonNull(source);
        places = List.copyOf(places);
        customers = List.copyOf(requireNonNullElse(customers, List.of()));
        moreCustomers = requireNonNullElse(moreCustomers, 0);
    }

    static Fault of(Change change, String summary, @Nullable Long nodeId) {
        List<Traffic.Share> customers = change.impact().traffic().customers();
        AlarmNotice.Kind kind = switch (change.kind()) {
            case SHIFT, BURST -> AlarmNotice.Kind.SHIFT;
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
                nodeId,
                watch,
                customers.stream()
                        .limit(MAX_CUSTOMERS)
                        .map(Traffic.Share::filter)
                        .toList(),
                Math.max(0, customers.size() - MAX_CUSTOMERS));
    }

    static Fault of(Measurement breach, String summary, long now) {
        String name = breach.objective().name();
        return new Fault(
                AlarmNotice.Kind.OBJECTIVE,
                List.of(name.toLowerCase(Locale.ROOT)),
                now,
                summary,
                name,
                null,
                null,
                null,
                breach.objective().filters().isEmpty()
                        ? List.of()
                        : List.of(breach.objective().traffic()),
                0);
    }

    String key() {
        return Figures.hash(kind + " " + places);
    }

    boolean sharesPlaceWith(Fault other) {
        return kind == other.kind && !Collections.disjoint(places, other.places);
    }
}
