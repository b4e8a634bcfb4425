package io.pathdelay.analysis.change;

import static java.util.Objects.requireNonNull;

import io.pathdelay.analysis.path.TrafficRoute;
import io.pathdelay.analysis.totals.Attribute;
import io.pathdelay.analysis.totals.Flows;
import io.pathdelay.analysis.totals.Row;
import io.pathdelay.analysis.totals.Window;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.model.IpPrefix;
import io.pathdelay.core.names.Customer;
import io.pathdelay.core.totals.TotalsLevel;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Whose some traffic is: by destination prefix, community, application and VRF, with the most flows first. */
public record Traffic(
        int flows, List<Share> prefixes, List<Share> communities, List<Share> applications, List<Share> vrfs) {

    /** One value of a dimension, and how much of the traffic has it. */
    public record Share(Dimension dimension, String value, int flows, double packets) {
        /** Like {@code community=64500:100}. */
        public String filter() {
            return new Customer("", dimension, value).filter();
        }
    }

    /** The communities, or else the VRFs, or else the prefixes. */
    public List<Share> customers() {
        return Stream.of(communities, vrfs)
                .filter(shares -> !shares.isEmpty())
                .findFirst()
                .orElse(prefixes);
    }

    /**
     * The traffic of some rows in a window. Rows inside a tunnel name no customer, so those of the routes through them
     * stand in.
     */
    public static Traffic of(Collection<Row> rows, Collection<TrafficRoute> routes, Window window, Flows flows) {
        List<Row> named = rows.stream().filter(Traffic::namesCustomer).toList();
        if (named.isEmpty()) {
            named = routes.stream()
                    .flatMap(route -> route.hops().stream()
                            .filter(hop -> namesCustomer(hop.row()))
                            .limit(1))
                    .flatMap(hop -> hop.rows().stream())
                    .distinct()
                    .toList();
        }
        Collection<Row> telling = named.isEmpty() ? rows : named;
        List<Row> active = telling.stream().filter(row -> mayBeIn(row, window)).toList();
        Counting counting = new Counting(active, window, flows);
        return new Traffic(
                counting.flows(active),
                counting.prefixes(),
                counting.by(row -> Attribute.communityKind(row.key())),
                counting.by(row -> Dimension.APPLICATION),
                counting.by(row -> Dimension.VRF));
    }

    private static boolean namesCustomer(Row row) {
        return row.get(Attribute.COMMUNITIES) != null || row.key().has(Dimension.OUTER_DESTINATION);
    }

    /** Traffic that is seldom sampled counts if it was seen shortly before. */
    private static boolean mayBeIn(Row row, Window window) {
        long usualGap = row.span().length() / row.records();
        long reach =
                row.series().size() * row.step() >= 0.7 * row.span().length() && row.records() > 3 ? 0 : 3 * usualGap;
        return row.span().from() < window.to() && row.span().to() + reach > window.from();
    }

    private record Counting(List<Row> rows, Window window, Flows counter) {

        int flows(List<Row> some) {
            return some.isEmpty() ? 0 : Math.max(1, counter.count(some, window));
        }

        List<Share> by(Function<Row, Dimension> kind) {
            Map<Map.Entry<Dimension, String>, List<Row>> byValue = new HashMap<>();
            for (Row row : rows) {
                Dimension dimension = kind.apply(row);
                Object value = row.get(dimension);
                for (Object one : value instanceof List<?> set
                        ? set
                        : Stream.ofNullable(value).toList()) {
                    byValue.computeIfAbsent(Map.entry(dimension, String.valueOf(one)), any -> new ArrayList<>())
                            .add(row);
                }
            }
            return ranked(byValue.entrySet().stream()
                    .map(entry -> share(entry.getKey().getKey(), entry.getKey().getValue(), entry.getValue())));
        }

        /** Records carry no routes, so this is the smallest prefix around the destinations in each /24 or /48. */
        List<Share> prefixes() {
            List<Row> addressed = rows.stream()
                    .filter(row -> row.key().has(Dimension.DESTINATION))
                    .toList();
            return ranked(Row.group(addressed, row -> TotalsLevel.prefixOf(destination(row))).entrySet().stream()
                    .map(block -> share(
                            Dimension.DESTINATION,
                            around(block.getKey(), block.getValue()).toString(),
                            block.getValue())));
        }

        private IpPrefix around(IpPrefix block, List<Row> some) {
            List<IpAddress> addresses = counter.flowsOf(some, window)
                    .map(Counting::destination)
                    .sorted()
                    .toList();
            if (addresses.isEmpty()) {
                return block;
            }
            IpAddress lowest = addresses.get(0);
            int length = lowest.isIpv4() ? 32 : 128;
            while (!IpPrefix.of(lowest, length).contains(addresses.get(addresses.size() - 1))) {
                length--;
            }
            return IpPrefix.of(lowest, length);
        }

        private static IpAddress destination(Row row) {
            return requireNonNull(row.key().address(Dimension.DESTINATION));
        }

        /** Both ends of a link count the same packets, so one node's count stands for them. */
        private Share share(Dimension dimension, String value, List<Row> some) {
            double packets = Row.group(some, Row::node).values().stream()
                    .mapToDouble(atNode -> Row.packets(atNode, window))
                    .max()
                    .orElse(0);
            return new Share(dimension, value, flows(some), packets);
        }

        private static List<Share> ranked(Stream<Share> shares) {
            return shares.sorted(
                            Comparator.comparingInt(Share::flows).reversed().thenComparing(Share::value))
                    .toList();
        }
    }
}
