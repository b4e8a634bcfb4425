package io.pathdelay.testkit.opennms;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnknownFieldSet;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A TelemetryMessageLog: one exporter's batch of flow messages. */
public record MessageLog(String location, String address, int port, List<Entry> entries) {
    public record Entry(long timestamp, ByteString message) {}

    /** Reads logs that each follow their length, as in OpenNMS's recorded output. */
    public static List<MessageLog> readAll(Path file) throws IOException {
        List<MessageLog> logs = new ArrayList<>();
        try (InputStream in = Files.newInputStream(file)) {
            UnknownFieldSet.Builder log = UnknownFieldSet.newBuilder();
            while (log.mergeDelimitedFrom(in)) {
                logs.add(of(log.build()));
                log.clear();
            }
        }
        return logs;
    }

    public static void writeAll(Path file, List<MessageLog> logs) throws IOException {
        try (OutputStream out = Files.newOutputStream(file)) {
            for (MessageLog log : logs) {
                UnknownFieldSet.parseFrom(log.toBytes()).writeDelimitedTo(out);
            }
        }
    }

    public byte[] toBytes() {
        Proto log = new Proto()
                .text(1, location)
                .text(2, "00000000-0000-0000-0000-000000000000")
                .text(3, address)
                .number(4, port);
        entries.forEach(entry -> log.message(
                5,
                new Proto()
                        .number(1, entry.timestamp())
                        .bytes(2, entry.message().toByteArray())));
        return log.toBytes();
    }

    private static MessageLog of(UnknownFieldSet log) throws IOException {
        List<Entry> entries = new ArrayList<>();
        for (ByteString bytes : log.getField(5).getLengthDelimitedList()) {
            UnknownFieldSet entry = UnknownFieldSet.parseFrom(bytes);
            entries.add(new Entry(
                    entry.getField(1).getVarintList().get(0),
                    entry.getField(2).getLengthDelimitedList().get(0)));
        }
        return new MessageLog(
                log.getField(1).getLengthDelimitedList().get(0).toStringUtf8(),
                log.getField(3).getLengthDelimitedList().get(0).toStringUtf8(),
                log.getField(4).getVarintList().get(0).intValue(),
                entries);
    }
}
