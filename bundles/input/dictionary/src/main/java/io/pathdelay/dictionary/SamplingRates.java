package io.pathdelay.dictionary;

import io.pathdelay.core.model.DelayRecord;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The sampling intervals that option records have given, each for a selector, an interface, a template or all. */
final class SamplingRates {
    private static final long INGRESS = 1L << 32;
    private static final long EGRESS = 2L << 32;
    private static final long TEMPLATE = 3L << 32;

    final LongTable<Double> bySelector = new LongTable<>();

    /** By an ifIndex or a template's id, with its kind in the upper half. */
    final LongTable<Double> byPlace = new LongTable<>();

    /** The interval that was given without a scope. */
    double general = DelayRecord.NO_SAMPLING;

    /** How many entries of the tables have each interval. */
    private final Map<Double, Integer> uses = new HashMap<>();

    private boolean hasIngress;
    private boolean hasEgress;
    private boolean hasTemplates;

    /** Where a record was sampled, or what an option record speaks of. What is not known is negative. */
    record Scope(long selector, long ingress, long egress, boolean atEgress, long template) {
        /** The keys in {@link #byPlace} that an option record sets. An ifIndex of 0 is no interface. */
        long[] places() {
            if (ingress > 0 || egress > 0) {
                return LongStream.of(ingress > 0 ? INGRESS | ingress : 0, egress > 0 ? EGRESS | egress : 0)
                        .filter(key -> key != 0)
                        .toArray();
            }
            return template > 0 ? new long[] {TEMPLATE | template} : new long[0];
        }
    }

    boolean isEmpty() {
        return general == DelayRecord.NO_SAMPLING && bySelector.isEmpty() && byPlace.isEmpty();
    }

    /** Call it for each change to one of the tables. */
    void replaced(boolean inPlaces, long key, @Nullable Double before, Double now) {
        long kind = inPlaces ? key >>> 32 << 32 : 0;
        hasIngress |= kind == INGRESS;
        hasEgress |= kind == EGRESS;
        hasTemplates |= kind == TEMPLATE;
        if (before != null) {
            uses.computeIfPresent(before, (interval, count) -> count == 1 ? null : count - 1);
        }
        uses.merge(now, 1, Integer::sum);
    }

    /** The interval of the narrowest scope that holds the record; null if there is none. */
    @Nullable
    Double of(Scope record) {
        if (record.selector() >= 0 && !bySelector.isEmpty()) {
            return bySelector.get(record.selector());
        }
        Double found = byPlace.isEmpty() ? null : ofPlace(record);
        if (found != null) {
            return found;
        }
        if (general != DelayRecord.NO_SAMPLING) {
            return general;
        }
        // A record that does not say where it was sampled has an interval only if there is just one.
        boolean saysWhere = (hasIngress && record.ingress() > 0) || (hasEgress && record.egress() > 0) || hasTemplates;
        return uses.size() == 1 && !saysWhere ? uses.keySet().iterator().next() : null;
    }

    private @Nullable Double ofPlace(Scope record) {
        Double in = record.ingress() > 0 ? byPlace.get(INGRESS | record.ingress()) : null;
        Double out = record.egress() > 0 ? byPlace.get(EGRESS | record.egress()) : null;
        if (out == null && record.atEgress() && record.egress() > 0) {
            // Many exporters name any interface by element 10.
            out = byPlace.get(INGRESS | record.egress());
        }
        Double found = in == null || (out != null && record.atEgress()) ? out : in;
        return found == null ? byPlace.get(TEMPLATE | record.template()) : found;
    }
}
