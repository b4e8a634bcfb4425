package io.pathdelay.kafka;

import io.pathdelay.core.model.IpAddress;
import io.pathdelay.flowmessage.AddressText;
import io.pathdelay.flowmessage.FlowLog;
import io.pathdelay.flowmessage.ProtoCursor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A TelemetryMessageLog, as it is on the wire. */
record SinkLog(String location, IpAddress exporter, int port, List<Entry> entries) implements FlowLog {
    @SuppressWarnings("ArrayRecordComponent") // Entries are never compared.
    record Entry(long receivedAtMillis, byte[] message) {}

    /** Throws a RuntimeException for anything else. */
    static SinkLog parse(byte[] log) {
        String location = "";
        IpAddress exporter = null;
        int port = 0;
        List<Entry> entries = new ArrayList<>();
        ProtoCursor cursor = new ProtoCursor().open(log, 0, log.length);
        while (cursor.next()) {
            switch (cursor.field()) {
                case 1 -> location = cursor.text();
                case 3 -> exporter = AddressText.parse(cursor.text());
                case 4 -> port = (int) cursor.number();
                case 5 -> entries.add(entry(log, cursor.from(), cursor.to()));
                default -> {}
            }
        }
        if (exporter == null) {
            throw new IllegalArgumentException("it names no exporter");
        }
        return new SinkLog(location, exporter, port, entries);
    }

    @Override
    public int size() {
        return entries.size();
    }

    @Override
    public long receivedAtMillis(int entry) {
        return entries.get(entry).receivedAtMillis();
    }

    @Override
    public byte[] message(int entry) {
        return entries.get(entry).message();
    }

    private static Entry entry(byte[] log, int from, int to) {
        long receivedAtMillis = 0;
        byte[] message = {};
        ProtoCursor cursor = new ProtoCursor().open(log, from, to);
        while (cursor.next()) {
            if (cursor.field() == 1) {
                receivedAtMillis = cursor.number();
            } else if (cursor.field() == 2) {
                message = Arrays.copyOfRange(log, cursor.from(), cursor.to());
            }
        }
        return new Entry(receivedAtMillis, message);
    }
}
