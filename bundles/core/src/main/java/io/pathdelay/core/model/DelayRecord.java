package io.pathdelay.core.model;

import org.jspecify.annotations.Nullable;

/**
 * One flow record that carries delay.
 *
 * @param ordinal its place in the message or OpenNMS log, which tells it from an identical twin
 * @param startMillis the flow's start, or {@link #NO_TIME}
 * @param endMillis the flow's end, or {@link #NO_TIME}
 * @param samplingInterval one packet in so many was observed, or {@link #NO_SAMPLING}; it scales nothing
 * @param flowDocument how to find OpenNMS's document for this record; null if it gets none. Stores do not keep it.
 */
public record DelayRecord(
        ExportContext context,
        int ordinal,
        long startMillis,
        long endMillis,
        double samplingInterval,
        Delay delay,
        DimensionValues values,
        @Nullable FlowDocumentKey flowDocument) {
    public static final long NO_TIME = -1;
    public static final double NO_SAMPLING = 0;

    /** When the record counts: at its flow's end, or else at its export. */
    public long timeMillis() {
        return endMillis == NO_TIME ? context.exportTimeMillis() : endMillis;
    }

    public DelayRecord with(Dimension dimension, Object value) {
        return withValues(values.toBuilder().set(dimension, value).build());
    }

    public DelayRecord withValues(DimensionValues changed) {
        return new DelayRecord(
                context, ordinal, startMillis, endMillis, samplingInterval, delay, changed, flowDocument);
    }

    public DelayRecord withFlowDocument(@Nullable FlowDocumentKey key) {
        return new DelayRecord(context, ordinal, startMillis, endMillis, samplingInterval, delay, values, key);
    }
}
