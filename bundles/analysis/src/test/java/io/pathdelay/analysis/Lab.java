package io.pathdelay.analysis;

import com.fasterxml.jackson.databind.JsonNode;
import io.pathdelay.analysis.internal.AnalysisComponent;
import io.pathdelay.core.internal.Core;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.names.NameTable;
import io.pathdelay.core.runtime.LocalServices;
import io.pathdelay.core.runtime.Services;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.core.text.Text;
import io.pathdelay.testkit.RecordBuilder;
import io.pathdelay.testkit.store.MemoryStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the reports of hand-made flows. Node n is 192.0.2.n, and leaves for node m by interface m. */
public final class Lab {

    public static final Instant START = Instant.parse("2026-04-02T12:00:00Z");

    public final MemoryStore store = new MemoryStore();
    public final Services services = new LocalServices();
    public final NameTable names = new NameTable(100);

    private final Map<String, String> files = new HashMap<>();

    public interface Call<T> {
        T on(Core core) throws IOException;
    }

    public Lab() {
        services.publish(DelayStore.class, store);
    }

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

    /** A file of etc/, for the queries that follow. */
    public void file(String name, String text) {
        files.put(name, text);
    }

    /** Starts the analysis for one call, at the end of the first hour. */
    public <T> T run(Call<T> call) throws IOException {
        Path etc = Files.createTempDirectory("lab");
        try {
            for (Map.Entry<String, String> file : files.entrySet()) {
                Files.writeString(etc.resolve(file.getKey()), file.getValue());
            }
            Core core = new Core(etc);
            AnalysisComponent analysis = new AnalysisComponent(
                    services, core.configuration(), core.monitor(), names, Clock.fixed(minute(60), ZoneOffset.UTC));
            try {
                analysis.start();
                return call.on(core);
            } finally {
                analysis.close();
                core.close();
            }
        } finally {
            try (Stream<Path> all = Files.walk(etc)) {
                all.sorted(Comparator.reverseOrder())
                        .forEach(path -> path.toFile().delete());
            }
        }
    }

    /** The reply of a route to parameters like {@code node=192.0.2.1}. The range is the first hour unless one is given. */
    public JsonNode get(String path, String... parameters) throws IOException {
        return run(core -> Replies.get(services, path, parameters));
    }

    /** Each path as its nodes with what the hop to them adds, like {@code 1 2+400 3+500}. */
    public List<String> paths(String... parameters) throws IOException {
        return get("paths", parameters)
                .get("paths")
                .valueStream()
                .map(path -> path.get("hops")
                        .valueStream()
                        .map(hop -> number(hop) + added(hop))
                        .collect(Collectors.joining(" ")))
                .toList();
    }

    /** Each link like {@code 1>2+400}, or {@code 1..3+900} if its ends are not known to be neighbours. */
    public List<String> links(String... parameters) throws IOException {
        return get("links", parameters)
                .get("links")
                .valueStream()
                .map(link -> number(link.get("from"))
                        + (link.get("direct").asBoolean() ? ">" : "..")
                        + number(link.get("to"))
                        + added(link))
                .toList();
    }

    /** Each change as kind, node and minute, the oldest first. */
    public List<String> changes(String... parameters) throws IOException {
        return get("changes", parameters)
                .get("changes")
                .valueStream()
                .sorted(Comparator.comparingLong(change -> minuteOf(change.get("time"))))
                .map(change -> change.get("kind").asText() + " " + number(change) + " @" + minuteOf(change.get("time"))
                        + (change.hasNonNull("end") ? "-" + minuteOf(change.get("end")) : ""))
                .toList();
    }

    private static long minuteOf(JsonNode time) {
        return Duration.between(START, Instant.parse(time.asText())).toMinutes();
    }

    private static String number(JsonNode withNode) {
        return withNode.path("node").asText().replace("192.0.2.", "");
    }

    private static String added(JsonNode hop) {
        return hop.hasNonNull("hopMicros")
                ? String.format(Locale.ROOT, "%+.0f", hop.get("hopMicros").asDouble())
                : "";
    }
}
