package io.pathdelay.analysis.totals;

import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.DimensionValues;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The totals of a window, by some dimensions and by interval. */
public final class TotalsTable {

    /** The order of a store's answer is arbitrary, and that of ours must not be. */
    private static final Comparator<Row> BUSIEST_FIRST = Comparator.comparingDouble((Row row) -> -row.packets())
            .thenComparing(Row::node)
            .thenComparingInt(row -> row.key().hashCode());

    private final Window window;
    private final long step;
    private final List<Dimension> dimensions;
    private final List<Row> rows;
    private final Map<Port, List<Row>> leaving;
    private final Map<Port, List<Row>> entering;
    private @Nullable Map<DimensionValues, Row> byKey;

    /** The two lists differ in a table that has the interfaces on one side of a node only in each row. */
    TotalsTable(Window window, long step, List<Dimension> dimensions, List<Row> outRows, List<Row> inRows) {
        this.window = window;
        this.step = step;
        this.dimensions = dimensions;
        rows = outRows;
        leaving = Row.group(outRows, Row::out);
        entering =
                Row.group(inRows.stream().filter(row -> !row.isEncapsulating()).toList(), Row::in);
    }

    static List<Row> sorted(List<Row> rows) {
        return rows.stream().sorted(BUSIEST_FIRST).toList();
    }

    public Window window() {
        return window;
    }

    public long step() {
        return step;
    }

    /** Empty for a table of interfaces alone. */
    public List<Dimension> dimensions() {
        return dimensions;
    }

    /** Whether rows tell anything of their traffic but its interfaces. */
    public boolean hasClasses() {
        return dimensions.contains(Dimension.COMMUNITY);
    }

    public boolean hasPrefixes() {
        return dimensions.contains(Dimension.DESTINATION);
    }

    /** The busiest first. */
    public List<Row> rows() {
        return rows;
    }

    public Map<Port, List<Row>> leaving() {
        return leaving;
    }

    /** Without the traffic that the node encapsulates, which has come over no measured link. */
    public Map<Port, List<Row>> entering() {
        return entering;
    }

    public List<Row> leaving(Collection<Port> ports) {
        return at(leaving, ports);
    }

    public List<Row> entering(Collection<Port> ports) {
        return at(entering, ports);
    }

    /** This table's rows for the keys of rows of another table with the same dimensions. */
    public List<Row> like(Collection<Row> others) {
        Map<DimensionValues, Row> index = byKey;
        if (index == null) {
            index = new HashMap<>();
            for (Row row : rows) {
                if (!row.isFolded()) {
                    index.put(row.key(), row);
                }
            }
            byKey = index;
        }
        List<Row> found = new ArrayList<>(others.size());
        for (Row other : others) {
            Row own = other.isFolded() ? null : index.get(other.key());
            if (own != null) {
                found.add(own);
            }
        }
        return found;
    }

    /** The share of the packets that is beyond the bound of the stored totals. */
    public double foldedShare() {
        return rows.isEmpty()
                ? 0
                : Row.packets(rows.stream().filter(Row::isFolded).toList()) / Row.packets(rows);
    }

    private static List<Row> at(Map<Port, List<Row>> index, Collection<Port> ports) {
        List<Row> found = new ArrayList<>();
        ports.forEach(port -> found.addAll(index.getOrDefault(port, List.of())));
        return found;
    }
}
