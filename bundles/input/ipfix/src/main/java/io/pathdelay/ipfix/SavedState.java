package io.pathdelay.ipfix;

import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.status.Tally;
import io.pathdelay.dictionary.Bytes;
import io.pathdelay.dictionary.ElementId;
import io.pathdelay.dictionary.ExporterOptions;
import io.pathdelay.dictionary.Field;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Templates and options as they are kept across a restart. Format 2, in network order: the mark {@code PDTS}, the
 * version, the exporters (address; templates with port, domain, id, kind and fields; options with domain, port and
 * router), and a CRC-32. Format 1, of release 0.1.0, has options by domain alone, and no sampling by interface.
 */
final class SavedState {
    private static final int MARK = 0x50445453;
    private static final int VERSION = 2;
    private static final int FRAME_BYTES = 12;

    private SavedState() {}

    static byte[] write(Collection<ExporterState> exporters) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeInt(MARK);
            out.writeInt(VERSION);
            out.writeInt(exporters.size());
            for (ExporterState exporter : exporters) {
                write(exporter, out);
            }
            out.writeInt(checksum(bytes.toByteArray(), bytes.size()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** {@code exporters} makes the state for an address, or gives null if there is no room. */
    static void read(byte[] saved, Tally tally, Function<@Nullable IpAddress, @Nullable ExporterState> exporters)
            throws IOException {
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(saved));
        if (saved.length < FRAME_BYTES || in.readInt() != MARK) {
            throw new IOException("it is not a file of saved templates");
        }
        int version = in.readInt();
        if (version < 1 || version > VERSION) {
            throw new IOException("it has format " + version + ", from a newer Path Delay");
        }
        if ((int) Bytes.u32(saved, saved.length - 4) != checksum(saved, saved.length - 4)) {
            throw new IOException("it is damaged");
        }
        for (int left = in.readInt(); left > 0; left--) {
            ExporterState exporter =
                    exporters.apply(IpAddress.tryParse(in.readUTF()).orElse(null));
            if (exporter == null) {
                return;
            }
            readTemplates(exporter, in, tally);
            readOptions(exporter, in, version);
        }
    }

    private static void write(ExporterState exporter, DataOutputStream out) throws IOException {
        out.writeUTF(exporter.address == null ? "" : exporter.address.toString());
        Map<TemplateKey, Layout> layouts = exporter.templates.layouts();
        layouts.keySet().removeIf(key -> key.stream().reliable());
        out.writeInt(layouts.size());
        for (Map.Entry<TemplateKey, Layout> template : layouts.entrySet()) {
            out.writeShort(template.getKey().stream().port());
            out.writeLong(template.getKey().stream().domain());
            out.writeShort(template.getKey().id());
            out.writeBoolean(template.getValue().options);
            out.writeShort(template.getValue().fields.size());
            for (Field field : template.getValue().fields) {
                out.writeLong(field.id().enterprise());
                out.writeShort(field.id().number());
                out.writeShort(field.length());
            }
        }
        Map<OptionScope, ExporterOptions> all = exporter.options.all();
        all.keySet().removeIf(OptionScope::reliable);
        out.writeInt(all.size());
        for (Map.Entry<OptionScope, ExporterOptions> options : all.entrySet()) {
            out.writeLong(options.getKey().domain());
            out.writeInt(options.getKey().port());
            out.writeUTF(Objects.toString(options.getKey().router(), ""));
            options.getValue().writeTo(out);
            options.getValue().writePlacesTo(out);
        }
    }

    private static void readTemplates(ExporterState exporter, DataInputStream in, Tally tally) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            TemplateKey key = new TemplateKey(
                    new StreamId(in.readUnsignedShort(), false, 0, in.readLong()), in.readUnsignedShort());
            boolean options = in.readBoolean();
            List<Field> fields = new ArrayList<>();
            for (int count = in.readUnsignedShort(); count > 0; count--) {
                fields.add(new Field(new ElementId(in.readLong(), in.readUnsignedShort()), in.readUnsignedShort()));
            }
            exporter.templates.define(key, new Layout(fields, options), tally);
        }
    }

    private static void readOptions(ExporterState exporter, DataInputStream in, int version) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            long domain = in.readLong();
            OptionScope scope = version == 1
                    ? new OptionScope(OptionScope.ANY_PORT, false, domain, null)
                    : new OptionScope(
                            in.readInt(),
                            false,
                            domain,
                            IpAddress.tryParse(in.readUTF()).orElse(null));
            ExporterOptions kept = exporter.options.toFill(scope);
            ExporterOptions options = kept == null ? new ExporterOptions(() -> false) : kept;
            options.readFrom(in);
            if (version > 1) {
                options.readPlacesFrom(in);
            }
        }
    }

    private static int checksum(byte[] data, int length) {
        CRC32 crc = new CRC32();
        crc.update(data, 0, length);
        return (int) crc.getValue();
    }
}
