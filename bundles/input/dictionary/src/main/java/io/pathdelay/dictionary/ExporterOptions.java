package io.pathdelay.dictionary;

import static java.util.Objects.requireNonNull;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.IpAddress;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What one exporter's option records have said about one observation domain. Not thread-safe. */
public final class ExporterOptions {
    /** For an input that has no option records. It stays empty. */
    public static final ExporterOptions NONE = new ExporterOptions(() -> false);

    private final BooleanSupplier room;
    private final SamplingRates rates = new SamplingRates();
    private final LongTable<String> vrfNames = new LongTable<>();
    private final LongTable<String> applicationNames = new LongTable<>();
    private final LongTable<String> interfaceNames = new LongTable<>();
    private final Map<Long, String> newInterfaceNames = new HashMap<>();
    private long bootMillis = DelayRecord.NO_TIME;
    private @Nullable IpAddress ownAddress;
    private long changes;
    private boolean keepsFirstValues;
    private List<ExporterOptions> namesFrom = List.of();
    private List<ExporterOptions> settingsFrom = List.of();

    /** {@code room} is asked before each new name or selector is remembered. */
    public ExporterOptions(BooleanSupplier room) {
        this.room = room;
    }

    /** Goes up whenever something new is learnt. */
    public long changes() {
        return changes;
    }

    /**
     * Where to look up what these options lack: the same router's other options. If those disagree, it stays unknown.
     *
     * @param names for the names of VRFs and applications
     * @param settings for the router's address, its boot time and its sampling
     */
    public void borrowFrom(List<ExporterOptions> names, List<ExporterOptions> settings) {
        namesFrom = List.copyOf(names);
        settingsFrom = List.copyOf(settings);
    }

    /** While this is on, a later value does not replace an earlier one. */
    public void keepFirstValues(boolean keep) {
        keepsFirstValues = keep;
    }

    /** The exporter's address by its own account (element 130 or 131) or a mediator's (403 or 404). */
    public @Nullable IpAddress ownAddress() {
        return ownAddress != null ? ownAddress : agreed(settingsFrom, other -> other.ownAddress);
    }

    /** Like {@link #ownAddress}, but never borrowed. */
    public @Nullable IpAddress statedAddress() {
        return ownAddress;
    }

    /** The interface names that have been learnt since the last call. */
    public Map<Long, String> takeNewInterfaceNames() {
        Map<Long, String> names = Map.copyOf(newInterfaceNames);
        newInterfaceNames.clear();
        return names;
    }

    /** Writes all but the intervals of interfaces and templates, which {@link #writePlacesTo} adds. */
    public void writeTo(DataOutputStream out) throws IOException {
        out.writeLong(bootMillis);
        out.writeDouble(rates.general);
        out.writeUTF(ownAddress == null ? "" : ownAddress.toString());
        write(out, rates.bySelector);
        for (LongTable<String> names : List.of(vrfNames, applicationNames, interfaceNames)) {
            write(out, names);
        }
    }

    public void readFrom(DataInputStream in) throws IOException {
        bootMillis = in.readLong();
        double general = in.readDouble();
        ownAddress = IpAddress.tryParse(in.readUTF()).orElse(null);
        read(in, (selector, text) -> learnRate(false, selector, Double.parseDouble(text)));
        // Release 0.1.0 wrote the latest selector's interval in place of a general one.
        rates.general = rates.bySelector.toMap().containsValue(general) ? DelayRecord.NO_SAMPLING : general;
        read(in, this::learnVrf);
        read(in, this::learnApplication);
        read(in, this::learnInterface);
    }

    public void writePlacesTo(DataOutputStream out) throws IOException {
        write(out, rates.byPlace);
    }

    public void readPlacesFrom(DataInputStream in) throws IOException {
        read(in, (place, text) -> learnRate(true, place, Double.parseDouble(text)));
    }

    long bootMillis() {
        if (bootMillis != DelayRecord.NO_TIME || settingsFrom.isEmpty()) {
            return bootMillis;
        }
        Long borrowed = agreed(settingsFrom, other -> other.bootMillis < 0 ? null : other.bootMillis);
        return borrowed == null ? DelayRecord.NO_TIME : borrowed;
    }

    boolean knowsSampling() {
        return !rates.isEmpty() || !settingsFrom.isEmpty();
    }

    double sampling(SamplingRates.Scope record) {
        Double interval = rates.of(record);
        if (interval == null) {
            interval = agreed(settingsFrom, other -> other.rates.of(record));
        }
        return interval == null ? DelayRecord.NO_SAMPLING : interval;
    }

    @Nullable
    String vrfName(long id) {
        String name = vrfNames.get(id);
        return name != null ? name : agreed(namesFrom, other -> other.vrfNames.get(id));
    }

    @Nullable
    String applicationName(long key) {
        String name = applicationNames.get(key);
        return name != null ? name : agreed(namesFrom, other -> other.applicationNames.get(key));
    }

    void learnBoot(long millis) {
        if (takes(bootMillis == DelayRecord.NO_TIME ? null : bootMillis, millis)) {
            bootMillis = millis;
        }
    }

    void learnOwnAddress(IpAddress address) {
        if (takes(ownAddress, address)) {
            ownAddress = address;
        }
    }

    /** Like the other methods that learn, it returns false if there was no room. */
    boolean learnSampling(SamplingRates.Scope scope, double interval) {
        long[] places = scope.places();
        boolean hadRoom = scope.selector() < 0 || learnRate(false, scope.selector(), interval);
        for (long place : places) {
            hadRoom &= learnRate(true, place, interval);
        }
        boolean isGeneral = scope.selector() < 0 && places.length == 0;
        if (isGeneral && takes(rates.general == DelayRecord.NO_SAMPLING ? null : rates.general, interval)) {
            rates.general = interval;
        }
        return hadRoom;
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

    private boolean learnRate(boolean ofPlace, long key, double interval) {
        LongTable<Double> table = ofPlace ? rates.byPlace : rates.bySelector;
        Double before = table.get(key);
        if (!learn(table, key, interval)) {
            return false;
        }
        rates.replaced(ofPlace, key, before, requireNonNull(table.get(key)));
        return true;
    }

    private <V> boolean learn(LongTable<V> table, long key, V value) {
        V known = table.get(key);
        if (known == null && !room.getAsBoolean()) {
            return false;
        }
        if (takes(known, value)) {
            table.put(key, value);
        }
        return true;
    }

    /** Whether the value is to replace what is known; if so, that counts as a change. */
    private boolean takes(@Nullable Object known, Object value) {
        boolean takes = known == null || (!keepsFirstValues && !value.equals(known));
        changes += takes ? 1 : 0;
        return takes;
    }

    private static <V> @Nullable V agreed(List<ExporterOptions> others, Function<ExporterOptions, @Nullable V> lookUp) {
        V found = null;
        for (int i = 0; i < others.size(); i++) {
            V value = lookUp.apply(others.get(i));
            if (found == null) {
                found = value;
            } else if (value != null && !value.equals(found)) {
                return null;
            }
        }
        return found;
    }

    private static void write(DataOutputStream out, LongTable<?> table) throws IOException {
        Map<Long, ?> entries = table.toMap();
        out.writeInt(entries.size());
        for (Map.Entry<Long, ?> entry : entries.entrySet()) {
            out.writeLong(entry.getKey());
            out.writeUTF(entry.getValue().toString());
        }
    }

    private static void read(DataInputStream in, BiConsumer<Long, String> entries) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            entries.accept(in.readLong(), in.readUTF());
        }
    }
}
