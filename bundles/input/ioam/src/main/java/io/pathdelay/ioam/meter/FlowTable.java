package io.pathdelay.ioam.meter;

import io.pathdelay.core.model.ExportContext;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * The flows that are being added up, oldest first. When it is full the oldest becomes records early. That loses
 * nothing, because later packets start another record and records merge exactly.
 */
final class FlowTable {
    private final Map<PackedKey, FlowTotals> flows = new LinkedHashMap<>();
    private final int capacity;
    private final RecordFactory factory;
    private final Consumer<MeteredRecord> output;

    FlowTable(MeterSettings settings, Consumer<MeteredRecord> output) {
        this.capacity = settings.maxFlows();
        this.factory = new RecordFactory(settings);
        this.output = output;
    }

    void add(MeterKey key, ExportContext context, long[] delayNanos, int octets) {
        PackedKey packed = new PackedKey(key);
        FlowTotals totals = flows.get(packed);
        if (totals == null) {
            if (flows.size() >= capacity) {
                close(flows.keySet().iterator().next());
            }
            totals = new FlowTotals(key.copy(), context);
            flows.put(packed, totals);
        }
        totals.add(delayNanos, octets);
        if (totals.isFull()) {
            close(packed);
        }
    }

    /** Makes records of at most {@code limit} flows. Returns whether it stopped at the limit. */
    boolean closeIf(Predicate<MeterKey> isOver, int limit) {
        int closed = 0;
        Iterator<FlowTotals> open = flows.values().iterator();
        while (closed < limit && open.hasNext()) {
            FlowTotals flow = open.next();
            if (isOver.test(flow.key())) {
                open.remove();
                factory.records(flow, output);
                closed++;
            }
        }
        return closed == limit;
    }

    int size() {
        return flows.size();
    }

    private void close(PackedKey key) {
        FlowTotals totals = flows.remove(key);
        if (totals != null) {
            factory.records(totals, output);
        }
    }
}
