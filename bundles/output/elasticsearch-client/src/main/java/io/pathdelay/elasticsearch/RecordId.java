package io.pathdelay.elasticsearch;

import io.pathdelay.core.model.Delay;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.DimensionValues;
import io.pathdelay.core.model.ExportContext;
import io.pathdelay.core.model.FlowDocumentKey;
import io.pathdelay.core.model.IpAddress;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Base64;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Names a record by its content, so that every instance gives it the same id however often it is delivered. Ids are
 * stored: what goes into one must never change.
 */
public final class RecordId {
    private static final int ID_BYTES = 15;

    /**
     * The application and the node id are left out because they are added on some ways in and not on others. A later
     * dimension may join only if no record of an earlier release had it; else such a record would get a second id.
     */
    private static final List<Dimension> DIMENSIONS = Stream.concat(
                    EnumSet.range(Dimension.NODE, Dimension.TTL).stream(),
                    Stream.of(Dimension.PREVIOUS_NODE, Dimension.PREVIOUS_INTERFACE, Dimension.TRACE_PATH))
            .filter(dimension -> dimension != Dimension.APPLICATION && dimension != Dimension.NODE_ID)
            .sorted(Comparator.comparing(Dimension::key))
            .toList();

    private final MessageDigest digest;
    private final ByteBuffer number = ByteBuffer.allocate(Long.BYTES);

    private RecordId() {
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-256", e);
        }
    }

    /** Twenty characters that are safe in a URL. */
    public static String of(DelayRecord record) {
        return of(record, "");
    }

    /** The record's id within a scope, like an import; it has another in each. */
    public static String of(DelayRecord record, String scope) {
        RecordId id = new RecordId();
        id.text(scope);
        id.context(record.context());
        id.numbers(record.ordinal(), record.startMillis(), record.endMillis());
        Delay delay = record.delay();
        id.numbers(delay.packets(), delay.sumHigh(), delay.sumLow(), delay.minNanos(), delay.maxNanos());
        FlowDocumentKey key = record.flowDocument();
        if (key != null) {
            // OpenNMS may split a message over two logs, and then twins can have the same ordinal.
            id.numbers(key.receivedAtMillis(), key.bytes());
            id.text(key.direction());
        }
        for (Dimension dimension : DIMENSIONS) {
            if (record.values().has(dimension)) {
                id.value(dimension, record.values());
            }
        }
        return Base64.getUrlEncoder().encodeToString(Arrays.copyOf(id.digest.digest(), ID_BYTES));
    }

    private void context(ExportContext context) {
        IpAddress exporter = Objects.requireNonNullElse(context.exporter(), new IpAddress(0, 0));
        numbers(exporter.high(), exporter.low(), context.port(), context.domain(), context.templateId());
        numbers(context.exportTimeMillis(), context.sequenceNumber());
    }

    private void value(Dimension dimension, DimensionValues values) {
        text(dimension.key());
        switch (dimension.kind()) {
            case ADDRESS -> numbers(values.addressHigh(dimension), values.addressLow(dimension));
            case NUMBER -> numbers(values.number(dimension));
            case TEXT -> text(String.valueOf(values.text(dimension)));
            case TEXT_SET -> {
                numbers(values.textSet(dimension).size());
                values.textSet(dimension).forEach(this::text);
            }
        }
    }

    private void text(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        numbers(bytes.length);
        digest.update(bytes);
    }

    private void numbers(long... values) {
        for (long value : values) {
            digest.update(number.clear().putLong(value).flip());
        }
    }
}
