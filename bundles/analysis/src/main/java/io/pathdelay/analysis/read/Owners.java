package io.pathdelay.analysis.read;

import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.store.DelayQuery;
import io.pathdelay.core.store.DelayRow;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.core.store.Page;
import io.pathdelay.core.store.Selection;
import io.pathdelay.core.store.StoreException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Whose the flows are. One node that knows it is enough. */
public final class Owners {

    public static final List<Dimension> DIMENSIONS = List.of(Dimension.COMMUNITY, Dimension.APPLICATION, Dimension.VRF);

    private static final List<Dimension> GROUP_BY = FlowKey.groupedWith(DIMENSIONS.toArray(Dimension[]::new));

    private record Question(FlowKey flow, Dimension dimension) {}

    private final Map<Question, Set<String>> answers = new HashMap<>();
    private boolean truncated;

    private Owners() {}

    public static Owners read(DelayStore store, List<Selection> scope) throws StoreException {
        Owners owners = new Owners();
        for (Selection part : scope) {
            Page<DelayRow> page = store.aggregate(Rows.busiest(part, GROUP_BY, null, DelayQuery.MAX_GROUPS));
            owners.truncated |= page.truncated();
            page.items().forEach(row -> owners.add(Rows.values(GROUP_BY, row)));
        }
        return owners;
    }

    public Set<String> of(FlowKey flow, Dimension dimension) {
        return answers.getOrDefault(new Question(flow, dimension), Set.of());
    }

    public boolean truncated() {
        return truncated;
    }

    private void add(Function<Dimension, @Nullable Object> row) {
        FlowKey flow = FlowKey.of(row);
        for (Dimension dimension : DIMENSIONS) {
            if (row.apply(dimension) instanceof String value) {
                answers.computeIfAbsent(new Question(flow, dimension), key -> new HashSet<>())
                        .add(value);
            }
        }
    }
}
