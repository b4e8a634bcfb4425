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
    private final Map<MeterKey, FlowTotals> flows = new LinkedHashMap<>();
    private final int capacity;
    private final RecordFactory factory;
    private final Consumer<MeteredRecord> output;

    FlowTable(MeterSettings settings, Consumer<MeteredRecord> output) {
        this.capacity = settings.maxFlows();
        this.factory = new RecordFactory(settings);
        this.output = output;
    }

    void add(MeterKey key, ExportContext context, long[] delayNanos, int octets) {
        FlowTotals totals = flows.get(key);
        if (totals == null) {
            if (flows.size() >= capacity) {
                close(flows.keySet().iterator().next());
            }
            totals = new FlowTotals(key.hops().size(), context);
            flows.put(key.copy(), totals);
        }
        totals.add(delayNanos, octets);
        if (totals.isFull()) {
            close(key);
        }
    }

    /** Makes records of at most {@code limit} flows. Returns whether it stopped at the limit. */
    boolean closeIf(Predicate<MeterKey> isOver, int limit) {
        int closed = 0;
        Iterator<Map.Entry<MeterKey, FlowTotals>> open = flows.entrySet().iterator();
        while (closed < limit && open.hasNext()) {
            Map.Entry<MeterKey, FlowTotals> flow = open.next();
            if (isOver.test(flow.getKey())) {
                open.remove();
                factory.records(flow.getKey(), flow.getValue(), output);
                closed++;
            }
        }
        return closed == limit;
    }

    int size() {
        return flows.size();
    }

    private void close(MeterKey key) {
        FlowTotals totals = flows.remove(key);
        if (totals != null) {
            factory.records(key, totals, output);
        }
    }
}
