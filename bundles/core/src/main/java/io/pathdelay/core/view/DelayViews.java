package io.pathdelay.core.view;

import io.pathdelay.core.model.Delay;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.DelayStats;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.ExportContext;
import io.pathdelay.core.names.NameSource;
import io.pathdelay.core.store.DelayQuery;
import io.pathdelay.core.store.DelayRow;
import io.pathdelay.core.store.Page;
import io.pathdelay.core.store.RecordQuery;
import io.pathdelay.core.store.TimeRange;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the store answers, as replies. Times are in UTC and delays in microseconds, exact to the nanosecond. */
public final class DelayViews {
    private DelayViews() {}

    public static Tree delay(DelayQuery query, Page<DelayRow> page, NameSource names) {
        Labels labels = new Labels(names, query.selection());
        Duration step = query.step();
        return range(query.selection().range())
                .put("groupBy", query.groupBy())
                .put("stepMillis", step == null ? null : step.toMillis())
                .put("sort", query.sort())
                .put("truncated", page.truncated())
                .put(
                        "rows",
                        page.items().stream()
                                .map(row -> row(query, row, labels))
                                .toList());
    }

    public static Tree records(RecordQuery query, Page<DelayRecord> page, NameSource names) {
        Labels labels = new Labels(names, query.selection());
        return range(query.selection().range())
                .put("truncated", page.truncated())
                .put(
                        "records",
                        page.items().stream()
                                .map(record -> record(record, labels))
                                .toList());
    }

    public static Tree range(TimeRange range) {
        return new Tree().put("from", range.from()).put("to", range.to());
    }

    /** A row's key by dimension, in the order of grouping. */
    public static Map<Dimension, @Nullable Object> key(DelayQuery query, DelayRow row) {
        Map<Dimension, @Nullable Object> key = new LinkedHashMap<>();
        for (int i = 0; i < query.groupBy().size(); i++) {
            key.put(query.groupBy().get(i), row.key().get(i));
        }
        return key;
    }

    /** The packets that the exporter reported; null where a record's weight stands in for them. */
    public static @Nullable BigInteger reportedPackets(Delay delay) {
        return switch (delay.basis()) {
            case MEAN_WITHOUT_PACKETS, BOUNDS_ONLY -> null;
            case SUM, MEAN, MEAN_FOR_WRAPPED_SUM -> delay.stats().packets();
        };
    }

    private static Tree row(DelayQuery query, DelayRow row, Labels labels) {
        Map<Dimension, @Nullable Object> key = key(query, row);
        Tree tree = row.time() == null ? new Tree() : new Tree().put("time", row.time());
        return tree.put("key", key)
                .put("names", labels.of(key))
                .put("records", row.stats().records())
                .put("packets", row.stats().packets())
                .putAll(delays(row.stats()));
    }

    private static Tree record(DelayRecord record, Labels labels) {
        Map<Dimension, Object> values = record.values().toMap();
        return new Tree()
                .put("time", time(record.timeMillis()))
                .put("key", values)
                .put("names", labels.of(values))
                .putAll(measurement(record.delay()))
                .put("context", context(record));
    }

    /** One record's figures, and how far to trust them. */
    public static Tree measurement(Delay delay) {
        return new Tree()
                .put("packets", reportedPackets(delay))
                .putAll(delays(delay.stats()))
                .put("basis", delay.basis())
                .put("suspect", delay.suspicion());
    }

    /** Where and when a record was measured (RFC 9951, 4.3.5). */
    public static Tree context(DelayRecord record) {
        ExportContext context = record.context();
        double sampling = record.samplingInterval();
        return new Tree()
                .put("exporter", context.exporter())
                .put("exporterPort", context.port() == 0 ? null : context.port())
                .put("domain", context.domain())
                .put("templateId", context.templateId() == ExportContext.UNKNOWN_TEMPLATE ? null : context.templateId())
                .put("sequenceNumber", context.sequenceNumber())
                .put("exportTime", time(context.exportTimeMillis()))
                .put("start", time(record.startMillis()))
                .put("end", time(record.endMillis()))
                .put(
                        "samplingInterval",
                        Double.isFinite(sampling) && sampling > 0 ? BigDecimal.valueOf(sampling) : null)
                .put("profile", context.profile());
    }

    private static Tree delays(DelayStats stats) {
        return new Tree()
                .put("meanMicros", stats.meanMicros())
                .put("minMicros", stats.minMicros())
                .put("maxMicros", stats.maxMicros())
                .put("sumMicros", stats.packets().signum() == 0 ? null : stats.sumMicros());
    }

    private static @Nullable Instant time(long millis) {
        return millis == DelayRecord.NO_TIME ? null : Instant.ofEpochMilli(millis);
    }
}
