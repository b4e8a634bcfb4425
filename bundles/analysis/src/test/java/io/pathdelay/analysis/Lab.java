package io.pathdelay.analysis;

import io.pathdelay.analysis.change.Change;
import io.pathdelay.analysis.engine.Analysis;
import io.pathdelay.analysis.engine.Tuning;
import io.pathdelay.analysis.path.PathProfile;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.store.Filter;
import io.pathdelay.core.store.Selection;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.store.TimeRange;
import io.pathdelay.core.text.Text;
import io.pathdelay.testkit.RecordBuilder;
import io.pathdelay.testkit.store.MemoryStore;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the reports of hand-made flows. Node n is 192.0.2.n, and leaves for node m by interface m. */
public final class Lab {

    public static final Instant START = Instant.parse("2026-04-02T12:00:00Z");

    public final MemoryStore store = new MemoryStore();
    public final Tuning tuning = new Tuning();

    public static IpAddress node(int number) {
        return IpAddress.parse("192.0.2." + number);
    }

    public static Instant minute(int minute) {
        return START.plusSeconds(60L * minute);
    }

    /** A report of 100 packets with no evidence of the order. */
    public static RecordBuilder report(int flow, int minute, int node, long micros) {
        return RecordBuilder.from(node(node).toString())
                .at(minute(minute).plusSeconds(30))
                .with(Dimension.SOURCE, "198.51.100.1")
                .with(Dimension.SOURCE_PORT, flow)
                .with(Dimension.DESTINATION, "203.0.113." + flow % 200)
                .delay(100, micros);
    }

    /** The reports of one minute, with interfaces and TTL, along a way like {@code 1:0 2:400 3:900} (node:delay). */
    public static List<RecordBuilder> reports(int flow, int minute, String way) {
        List<int[]> hops = Text.items(way).stream()
                .map(hop -> Stream.of(hop.split(":", -1))
                        .mapToInt(Integer::parseInt)
                        .toArray())
                .toList();
        return IntStream.range(0, hops.size())
                .mapToObj(i -> report(flow, minute, hops.get(i)[0], hops.get(i)[1])
                        .with(Dimension.INGRESS_INTERFACE, i == 0 ? 99 : hops.get(i - 1)[0])
                        .with(Dimension.EGRESS_INTERFACE, i + 1 == hops.size() ? 99 : hops.get(i + 1)[0])
                        .with(Dimension.TTL, 64 - i))
                .toList();
    }

    public void write(RecordBuilder... reports) {
        write(List.of(reports));
    }

    public void write(List<RecordBuilder> reports) {
        store.write(reports.stream().map(RecordBuilder::build).toList());
    }

    public void flow(int flow, int from, int to, String way) {
        IntStream.range(from, to).forEach(minute -> write(reports(flow, minute, way)));
    }

    public Analysis analyse(Filter... filters) throws StoreException {
        return new Analysis(store, new Selection(new TimeRange(START, minute(60)), List.of(filters)), tuning);
    }

    /** Each path as its nodes with what the hop to them adds, like {@code 1 2+400 3+500}. */
    public List<String> paths(Filter... filters) throws StoreException {
        return analyse(filters).paths().stream().map(Lab::describe).toList();
    }

    /** Each change as kind, node and minute, the oldest first. */
    public List<String> changes(Filter... filters) throws StoreException {
        return analyse(filters).changes().stream()
                .sorted(Comparator.comparingLong(Change::time))
                .map(change ->
                        Text.camelCase(change.kind()) + " " + (change.node().low() & 255) + " @"
                                + minuteOf(change.time()) + (change.end() == null ? "" : "-" + minuteOf(change.end())))
                .toList();
    }

    private static long minuteOf(long millis) {
        return (millis - START.toEpochMilli()) / 60_000;
    }

    private static String describe(PathProfile path) {
        return IntStream.range(0, path.nodes().size())
                .mapToObj(hop -> (path.nodes().get(hop).low() & 255)
                        + (path.added(hop) == null ? "" : String.format(Locale.ROOT, "%+.0f", path.added(hop))))
                .collect(Collectors.joining(" "));
    }
}
