package io.pathdelay.analysis.read;

import static io.pathdelay.core.model.Dimension.ACTIVE_SEGMENT;
import static io.pathdelay.core.model.Dimension.DESTINATION;
import static io.pathdelay.core.model.Dimension.DESTINATION_PORT;
import static io.pathdelay.core.model.Dimension.NODE;
import static io.pathdelay.core.model.Dimension.PROTOCOL;
import static io.pathdelay.core.model.Dimension.SEGMENT_LIST;
import static io.pathdelay.core.model.Dimension.SOURCE;
import static io.pathdelay.core.model.Dimension.SOURCE_PORT;

import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.store.Filter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the reports of different nodes have in common if they are about the same packets. */
public record FlowKey(List<Dimension> dimensions, List<@Nullable Object> values) {

    static final List<Dimension> TUPLE = List.of(SOURCE, DESTINATION, PROTOCOL, SOURCE_PORT, DESTINATION_PORT);

    /** Without a source, the first of these that has a value. The node stands for reports that nothing can join. */
    private static final List<Dimension> FALLBACKS = List.of(SOURCE, SEGMENT_LIST, ACTIVE_SEGMENT, DESTINATION, NODE);

    public static FlowKey of(Function<Dimension, @Nullable Object> record) {
        int used = 1;
        while (used < FALLBACKS.size() && record.apply(FALLBACKS.get(used - 1)) == null) {
            used++;
        }
        List<Dimension> dimensions = used == 1 ? TUPLE : FALLBACKS.subList(0, used);
        List<@Nullable Object> values = new ArrayList<>(dimensions.size());
        dimensions.forEach(dimension -> values.add(record.apply(dimension)));
        return new FlowKey(dimensions, values);
    }

    /** What to group by so that each row belongs to one flow. */
    static List<Dimension> groupedWith(Dimension... others) {
        return Stream.of(TUPLE, FALLBACKS, List.of(others))
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    /** Filters for each kind of key. They let through all records of these flows, and perhaps some other flows. */
    static List<List<Filter>> filtersFor(Collection<FlowKey> flows) {
        Map<List<Dimension>, List<FlowKey>> kinds = flows.stream()
                .collect(Collectors.groupingBy(FlowKey::dimensions, LinkedHashMap::new, Collectors.toList()));
        return kinds.entrySet().stream()
                .map(kind -> kind.getKey().stream()
                        .map(dimension -> new Filter(
                                dimension,
                                kind.getValue().stream()
                                        .map(flow -> flow.match(dimension))
                                        .distinct()
                                        .toList()))
                        .toList())
                .toList();
    }

    public @Nullable IpAddress source() {
        return (IpAddress) value(SOURCE);
    }

    public @Nullable IpAddress destination() {
        return (IpAddress) value(DESTINATION);
    }

    private @Nullable Object value(Dimension dimension) {
        int index = dimensions.indexOf(dimension);
        return index < 0 ? null : values.get(index);
    }

    private Filter.Match match(Dimension dimension) {
        Object value = value(dimension);
        return value == null ? new Filter.Absent() : new Filter.Is(value);
    }
}
