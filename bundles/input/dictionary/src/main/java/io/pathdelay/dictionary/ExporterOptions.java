package io.pathdelay.dictionary;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.IpAddress;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What one exporter's option records have said about one observation domain. Not thread-safe. */
public final class ExporterOptions {
    /** For an input that has no option records. It stays empty. */
    public static final ExporterOptions NONE = new ExporterOptions(() -> false);

    private static final String[] SMALL_NUMBERS =
            IntStream.range(0, 1024).mapToObj(Integer::toString).toArray(String[]::new);

    private final BooleanSupplier room;
    private final LongTable<Double> samplingBySelector = new LongTable<>();
    private final LongTable<String> vrfNames = new LongTable<>();
    private final LongTable<String> applicationNames = new LongTable<>();
    private final LongTable<String> interfaceNames = new LongTable<>();
    private final Map<Long, String> newInterfaceNames = new HashMap<>();
    private long bootMillis = DelayRecord.NO_TIME;
    private double latestSampling = DelayRecord.NO_SAMPLING;
    private @Nullable IpAddress ownAddress;
    private long changes;

    /** {@code room} is asked before each new name or selector is remembered. */
    public ExporterOptions(BooleanSupplier room) {
        this.room = room;
    }

    /** Goes up whenever something new is learnt. */
    public long changes() {
        return changes;
    }

    /** The exporter's address by its own account (element 130 or 131). */
    public @Nullable IpAddress ownAddress() {
        return ownAddress;
    }

    /** The interface names that have been learnt since the last call. */
    public Map<Long, String> takeNewInterfaceNames() {
        Map<Long, String> names = Map.copyOf(newInterfaceNames);
        newInterfaceNames.clear();
        return names;
    }

    public void writeTo(DataOutputStream out) throws IOException {
        out.writeLong(bootMillis);
        out.writeDouble(latestSampling);
        out.writeUTF(ownAddress == null ? "" : ownAddress.toString());
        write(out, samplingBySelector);
        for (LongTable<String> names : List.of(vrfNames, applicationNames, interfaceNames)) {
            write(out, names);
        }
    }

    public void readFrom(DataInputStream in) throws IOException {
        bootMillis = in.readLong();
        latestSampling = in.readDouble();
        ownAddress = IpAddress.tryParse(in.readUTF()).orElse(null);
        read(in, samplingBySelector, Double::valueOf);
        for (LongTable<String> names : List.of(vrfNames, applicationNames, interfaceNames)) {
            read(in, names, name -> name);
        }
        newInterfaceNames.putAll(interfaceNames.toMap());
    }

    long bootMillis() {
        return bootMillis;
    }

    /** A record that names no selector is taken to be sampled as the exporter last said. */
    double sampling(long selector) {
        if (selector < 0 || samplingBySelector.isEmpty()) {
            return latestSampling;
        }
        Double interval = samplingBySelector.get(selector);
        return interval == null ? DelayRecord.NO_SAMPLING : interval;
    }

    String vrfName(long id) {
        String name = vrfNames.get(id);
        if (name != null) {
            return name;
        }
        return id < SMALL_NUMBERS.length ? SMALL_NUMBERS[(int) id] : Long.toString(id);
    }

    @Nullable
    String applicationName(long key) {
        return applicationNames.get(key);
    }

    void learnBoot(long millis) {
        changes += millis == bootMillis ? 0 : 1;
        bootMillis = millis;
    }

    void learnOwnAddress(IpAddress address) {
        changes += address.equals(ownAddress) ? 0 : 1;
        ownAddress = address;
    }

    boolean learnSampling(long selector, double interval) {
        changes += selector < 0 && interval != latestSampling ? 1 : 0;
        latestSampling = interval;
        return selector < 0 || learn(samplingBySelector, selector, interval);
    }

    boolean learnVrf(long id, String name) {
        return learn(vrfNames, id, name);
    }

    boolean learnApplication(long key, String name) {
        return learn(applicationNames, key, name);
    }

    boolean learnInterface(long ifIndex, String name) {
        boolean hadRoom = learn(interfaceNames, ifIndex, name);
        if (hadRoom) {
            newInterfaceNames.put(ifIndex, name);
        }
        return hadRoom;
    }

    private <V> boolean learn(LongTable<V> table, long key, V value) {
        V known = table.get(key);
        if (known == null && !room.getAsBoolean()) {
            return false;
        }
        if (!value.equals(known)) {
            table.put(key, value);
            changes++;
        }
        return true;
    }

    private static void write(DataOutputStream out, LongTable<?> table) throws IOException {
        Map<Long, ?> entries = table.toMap();
        out.writeInt(entries.size());
        for (Map.Entry<Long, ?> entry : entries.entrySet()) {
            out.writeLong(entry.getKey());
            out.writeUTF(entry.getValue().toString());
        }
    }

    private <V> void read(DataInputStream in, LongTable<V> table, Function<String, V> parser) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            learn(table, in.readLong(), parser.apply(in.readUTF()));
        }
    }
}
