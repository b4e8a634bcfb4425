package io.pathdelay.testkit.elasticsearch;

import io.pathdelay.core.model.Delay;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.DimensionValues;
import io.pathdelay.core.model.ExportContext;
import io.pathdelay.core.model.FlowDocumentKey;
import io.pathdelay.core.model.IpAddress;
import java.math.BigInteger;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;

/** The records that release 0.1.0 was given when it wrote its Elasticsearch and spool fixtures. They must not change. */
public final class ReleasedRecords {
    public static final Instant NOON = Instant.parse("2026-04-02T12:00:00Z");

    private static final List<Delay> DELAYS = List.of(
            new Delay(3, 0, 100_000, 12_000, 90_500, Delay.Basis.SUM, null),
            new Delay(10, 0, 0, 0, 0, Delay.Basis.MEAN, null),
            Delay.of(1L << 45, BigInteger.ONE.shiftLeft(70), 1, (1L << 53) + 1, Delay.Basis.MEAN_FOR_WRAPPED_SUM, null),
            new Delay(1, 0, 7000, Delay.ABSENT, Delay.ABSENT, Delay.Basis.MEAN_WITHOUT_PACKETS, null),
            new Delay(0, 0, 0, 5000, 6000, Delay.Basis.BOUNDS_ONLY, null),
            new Delay(2, 0, 8000, 9000, 1000, Delay.Basis.SUM, Delay.Suspicion.MIN_ABOVE_MAX));

    private ReleasedRecords() {}

    /** Written at noon on the day before. */
    public static List<DelayRecord> dayBefore() {
        return oneOfEachDelay(NOON.minusSeconds(86_400));
    }

    /** Written at noon. */
    public static List<DelayRecord> live() {
        return oneOfEachDelay(NOON);
    }

    /** Imported at noon, from an old capture. */
    public static List<DelayRecord> imported() {
        return oneOfEachDelay(Instant.parse("2024-01-01T00:01:00Z"));
    }

    /** The live records as they come from OpenNMS. */
    public static List<DelayRecord> withDocuments() {
        return live().stream()
                .map(record -> record.withFlowDocument(keyOf(record)))
                .toList();
    }

    private static List<DelayRecord> oneOfEachDelay(Instant time) {
        long millis = time.toEpochMilli();
        return IntStream.range(0, DELAYS.size())
                .mapToObj(i -> new DelayRecord(
                        new ExportContext(IpAddress.parse("192.0.2.1"), 40_000, 7, 256, millis, 100 + i, "rfc9951"),
                        i,
                        millis - 200_000,
                        millis - 1 - 25_000L * i,
                        i == 0 ? 1000 : DelayRecord.NO_SAMPLING,
                        DELAYS.get(i),
                        i == 0 ? everyDimension() : fewDimensions(i),
                        null))
                .toList();
    }

    private static DimensionValues fewDimensions(long egress) {
        return DimensionValues.builder()
                .set(Dimension.NODE, IpAddress.parse("192.0.2.1"))
                .set(Dimension.EGRESS_INTERFACE, egress)
                .build();
    }

    private static DimensionValues everyDimension() {
        DimensionValues.Builder values = DimensionValues.builder();
        for (int i = 0; i <= Dimension.ALL.indexOf(Dimension.TTL); i++) {
            Dimension dimension = Dimension.ALL.get(i);
            Object value = switch (dimension.kind()) {
                case ADDRESS -> IpAddress.parse(i % 2 == 0 ? "192.0.2." + (i + 1) : "2001:db8::" + i);
                case NUMBER -> (long) i;
                case TEXT -> "tëxt " + i;
                case TEXT_SET -> List.of("64500:" + i, "64501:" + i);
            };
            values.set(dimension, value);
        }
        return values.build();
    }

    private static FlowDocumentKey keyOf(DelayRecord record) {
        ExportContext context = record.context();
        return new FlowDocumentKey(
                "Default",
                IpAddress.parse("192.0.2.1"),
                context.exportTimeMillis() + 5,
                context.exportTimeMillis(),
                context.sequenceNumber(),
                record.startMillis(),
                record.endMillis(),
                IpAddress.parse("198.51.100.1"),
                IpAddress.parse("203.0.113.1"),
                IpAddress.parse("192.0.2.5"),
                5000,
                443,
                6,
                0,
                1,
                2,
                "ingress",
                6000,
                5);
    }
}
