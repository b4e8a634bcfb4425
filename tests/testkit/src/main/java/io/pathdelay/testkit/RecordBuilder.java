package io.pathdelay.testkit;

import io.pathdelay.core.model.Delay;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.DimensionValues;
import io.pathdelay.core.model.ExportContext;
import io.pathdelay.core.model.IpAddress;
import java.math.BigInteger;
import java.time.Instant;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

/** Makes delay records for tests. */
public final class RecordBuilder {
    public static final Instant DEFAULT_TIME = Instant.parse("2026-04-02T12:00:00Z");

    private static final AtomicInteger SEQUENCE = new AtomicInteger();

    private final Map<Dimension, Object> values = new EnumMap<>(Dimension.class);
    private final IpAddress node;
    private Instant end = DEFAULT_TIME;
    private Delay delay = micros(1, 100, 100, 100);

    private RecordBuilder(IpAddress node) {
        this.node = node;
        values.put(Dimension.NODE, node);
    }

    public static RecordBuilder from(String node) {
        return new RecordBuilder(IpAddress.parse(node));
    }

    /** A sound delay whose sum is the mean times the packets. */
    public static Delay micros(long packets, long mean, long min, long max) {
        BigInteger sum = BigInteger.valueOf(mean * 1000).multiply(BigInteger.valueOf(packets));
        return Delay.of(packets, sum, min * 1000, max * 1000, Delay.Basis.SUM, null);
    }

    public RecordBuilder at(Instant time) {
        end = time;
        return this;
    }

    public RecordBuilder delay(Delay value) {
        delay = value;
        return this;
    }

    public RecordBuilder delay(long packets, long meanMicros) {
        return delay(micros(packets, meanMicros, meanMicros, meanMicros));
    }

    /** An address may be given as text. */
    public RecordBuilder with(Dimension dimension, Object value) {
        boolean addressAsText = dimension.kind() == Dimension.Kind.ADDRESS && value instanceof String;
        values.put(dimension, addressAsText ? IpAddress.parse((String) value) : value);
        return this;
    }

    /** Each call gives a record from a message of its own. */
    public DelayRecord build() {
        DimensionValues.Builder dimensions = DimensionValues.builder();
        values.forEach(dimensions::set);
        long endMillis = end.toEpochMilli();
        ExportContext context = new ExportContext(
                node, 40_000, 1, 256, endMillis / 1000 * 1000 + 1000, SEQUENCE.incrementAndGet(), "rfc9951");
        return new DelayRecord(
                context,
                0,
                Math.max(0, endMillis - 10_000),
                endMillis,
                DelayRecord.NO_SAMPLING,
                delay,
                dimensions.build(),
                null);
    }
}
