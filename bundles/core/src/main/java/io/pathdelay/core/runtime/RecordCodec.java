package io.pathdelay.core.runtime;

import static java.util.Objects.requireNonNull;

import io.pathdelay.core.model.Delay;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.DimensionValues;
import io.pathdelay.core.model.ExportContext;
import io.pathdelay.core.model.FlowDocumentKey;
import io.pathdelay.core.model.IpAddress;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Records as they wait on disk. A change to this layout needs new versions of the store's queue and the spool. */
public enum RecordCodec {
    /** Leaves out the flow document's key. */
    PLAIN,
    /** For records that all have a flow document. */
    WITH_DOCUMENTS;

    public byte[] encode(List<DelayRecord> records) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(new BufferedOutputStream(bytes));
        // Dimensions go by name, so that adding one does not change the layout.
        out.writeInt(Dimension.ALL.size());
        for (Dimension dimension : Dimension.ALL) {
            writeText(out, dimension.name());
            writeText(out, dimension.kind().name());
        }
        out.writeInt(records.size());
        for (DelayRecord record : records) {
            writeContext(out, record.context());
            out.writeInt(record.ordinal());
            writeLongs(out, record.startMillis(), record.endMillis());
            out.writeDouble(record.samplingInterval());
            writeDelay(out, record.delay());
            writeValues(out, record.values());
            if (this == WITH_DOCUMENTS) {
                writeKey(out, requireNonNull(record.flowDocument()));
            }
        }
        out.flush();
        return bytes.toByteArray();
    }

    /** Throws a {@link RuntimeException} for bytes that {@link #encode} did not write. */
    public List<DelayRecord> decode(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        List<Column> columns =
                readList(in, () -> new Column(Dimension.find(readText(in)), Dimension.Kind.valueOf(readText(in))));
        return readList(
                in,
                () -> new DelayRecord(
                        readContext(in),
                        in.getInt(),
                        in.getLong(),
                        in.getLong(),
                        in.getDouble(),
                        readDelay(in),
                        readValues(in, columns),
                        this == WITH_DOCUMENTS ? readKey(in) : null));
    }

    /** The dimension is empty if only a later release knows it. */
    private record Column(Optional<Dimension> dimension, Dimension.Kind kind) {}

    private static void writeContext(DataOutputStream out, ExportContext context) throws IOException {
        writeOptional(out, context.exporter());
        out.writeInt(context.port());
        out.writeLong(context.domain());
        out.writeInt(context.templateId());
        writeLongs(out, context.exportTimeMillis(), context.sequenceNumber());
        writeText(out, context.profile());
    }

    private static ExportContext readContext(ByteBuffer in) {
        return new ExportContext(
                readOptional(in), in.getInt(), in.getLong(), in.getInt(), in.getLong(), in.getLong(), readText(in));
    }

    private static void writeDelay(DataOutputStream out, Delay delay) throws IOException {
        writeLongs(out, delay.packets(), delay.sumHigh(), delay.sumLow(), delay.minNanos(), delay.maxNanos());
        writeText(out, delay.basis().name());
        Delay.Suspicion suspicion = delay.suspicion();
        out.writeBoolean(suspicion != null);
        if (suspicion != null) {
            writeText(out, suspicion.name());
        }
    }

    private static Delay readDelay(ByteBuffer in) {
        return new Delay(
                in.getLong(),
                in.getLong(),
                in.getLong(),
                in.getLong(),
                in.getLong(),
                Delay.Basis.valueOf(readText(in)),
                in.get() == 0 ? null : Delay.Suspicion.valueOf(readText(in)));
    }

    private static void writeValues(DataOutputStream out, DimensionValues values) throws IOException {
        for (Dimension dimension : Dimension.ALL) {
            out.writeBoolean(values.has(dimension));
            if (!values.has(dimension)) {
                continue;
            }
            switch (dimension.kind()) {
                case ADDRESS -> writeLongs(out, values.addressHigh(dimension), values.addressLow(dimension));
                case NUMBER -> out.writeLong(values.number(dimension));
                case TEXT -> writeText(out, requireNonNull(values.text(dimension)));
                case TEXT_SET -> {
                    out.writeInt(values.textSet(dimension).size());
                    for (String member : values.textSet(dimension)) {
                        writeText(out, member);
                    }
                }
            }
        }
    }

    private static DimensionValues readValues(ByteBuffer in, List<Column> columns) {
        DimensionValues.Builder values = DimensionValues.builder();
        for (Column column : columns) {
            if (in.get() != 0) {
                Object value = switch (column.kind()) {
                    case ADDRESS -> readAddress(in);
                    case NUMBER -> in.getLong();
                    case TEXT -> readText(in);
                    case TEXT_SET -> readList(in, () -> readText(in));
                };
                column.dimension().ifPresent(dimension -> values.set(dimension, value));
            }
        }
        return values.build();
    }

    private static void writeKey(DataOutputStream out, FlowDocumentKey key) throws IOException {
        writeText(out, key.location());
        writeLongs(out, key.host().high(), key.host().low(), key.receivedAtMillis(), key.timestampMillis());
        writeLongs(out, key.sequenceNumber(), key.firstSwitchedMillis(), key.lastSwitchedMillis());
        writeLongs(
                out,
                key.source().high(),
                key.source().low(),
                key.destination().high(),
                key.destination().low());
        writeOptional(out, key.nextHop());
        for (int number : new int[] {key.sourcePort(), key.destinationPort(), key.protocol(), key.tos()}) {
            out.writeInt(number);
        }
        writeLongs(out, key.inputSnmp(), key.outputSnmp());
        writeText(out, key.direction());
        writeLongs(out, key.bytes(), key.packets());
    }

    private static FlowDocumentKey readKey(ByteBuffer in) {
        return new FlowDocumentKey(
                readText(in),
                readAddress(in),
                in.getLong(),
                in.getLong(),
                in.getLong(),
                in.getLong(),
                in.getLong(),
                readAddress(in),
                readAddress(in),
                readOptional(in),
                in.getInt(),
                in.getInt(),
                in.getInt(),
                in.getInt(),
                in.getLong(),
                in.getLong(),
                readText(in),
                in.getLong(),
                in.getLong());
    }

    private static void writeOptional(DataOutputStream out, @Nullable IpAddress address) throws IOException {
        out.writeBoolean(address != null);
        if (address != null) {
            writeLongs(out, address.high(), address.low());
        }
    }

    private static @Nullable IpAddress readOptional(ByteBuffer in) {
        return in.get() == 0 ? null : readAddress(in);
    }

    private static IpAddress readAddress(ByteBuffer in) {
        return new IpAddress(in.getLong(), in.getLong());
    }

    private static void writeLongs(DataOutputStream out, long... numbers) throws IOException {
        for (long number : numbers) {
            out.writeLong(number);
        }
    }

    private static void writeText(DataOutputStream out, String text) throws IOException {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    private static String readText(ByteBuffer in) {
        byte[] bytes = new byte[readCount(in)];
        in.get(bytes);
        return new String(bytes, StandardCharsets.UTF_8);
    }

    private static <T> List<T> readList(ByteBuffer in, Supplier<T> item) {
        List<T> items = new ArrayList<>();
        for (int left = readCount(in); left > 0; left--) {
            items.add(item.get());
        }
        return items;
    }

    /** Checked, because a damaged length must not exhaust OpenNMS's heap. */
    private static int readCount(ByteBuffer in) {
        int count = in.getInt();
        return Objects.checkIndex(count, in.remaining() + 1);
    }
}
