package io.pathdelay.ioam;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.Registration;
import io.pathdelay.core.Threads;
import io.pathdelay.core.config.Configurable;
import io.pathdelay.core.config.Configuration;
import io.pathdelay.core.config.Setting;
import io.pathdelay.core.config.Settings;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.names.NameSource;
import io.pathdelay.core.packets.PacketMeter;
import io.pathdelay.core.packets.PacketSample;
import io.pathdelay.core.pipeline.DelayInput;
import io.pathdelay.core.runtime.Component;
import io.pathdelay.core.runtime.FileWatcher;
import io.pathdelay.core.status.Counters;
import io.pathdelay.core.status.Monitor;
import io.pathdelay.core.status.Tally;
import io.pathdelay.ioam.export.ExportTarget;
import io.pathdelay.ioam.export.RecordExporter;
import io.pathdelay.ioam.ids.IdFile;
import io.pathdelay.ioam.ids.IdMap;
import io.pathdelay.ioam.meter.ImportPass;
import io.pathdelay.ioam.meter.LiveMeter;
import io.pathdelay.ioam.meter.MeterCounters;
import io.pathdelay.ioam.meter.MeterSettings;
import io.pathdelay.ioam.meter.MeteredRecord;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs the meter under its settings, and takes its records to the pipeline and to the export. */
public final class IoamComponent extends Component implements Configurable, PacketMeter {
    private static final Duration CLOSE_INTERVALS_EVERY = Duration.ofSeconds(1);

    private final Configuration configuration;
    private final Monitor monitor;
    private final DelayInput input;
    private final Path idPath;
    private final IdFile idFile;
    private final LiveMeter live;
    private volatile MeterSettings meterSettings = IoamSettings.meter(Settings.DEFAULTS, IdMap.EMPTY);
    private volatile boolean storesLiveRecords = true;
    private volatile @Nullable RecordExporter exporter;
    private Registration exportStatus = Registration.NONE;

    public IoamComponent(Configuration configuration, Monitor monitor, DelayInput input) {
        this.configuration = configuration;
        this.monitor = monitor;
        this.input = input;
        idPath = configuration.folder().resolve(IdFile.NAME);
        idFile = new IdFile(idPath);
        live = new LiveMeter(meterSettings, this::deliver, () -> TimeUnit.NANOSECONDS.toMillis(System.nanoTime()));
    }

    @Override
    protected void open() {
        MeterCounters.ALL.forEach(counter -> monitor.totals().add(counter, 0));
        monitor.totals().add(RecordExporter.EXPORTED, 0);
        monitor.totals().add(RecordExporter.DROPPED, 0);
        // These two end last, so that the meter's last records are still exported.
        own(() -> exportTo(Optional.empty()));
        own(live::stop);
        own(FileWatcher.of(idPath).start(this::reloadIds));
        own(configuration.register(this));
        own(Threads.repeat("ioam", CLOSE_INTERVALS_EVERY, live::closeIntervals));
        own(monitor.register(live::status));
        own(monitor.register(idFile::status));
    }

    public NameSource names() {
        return idFile;
    }

    @Override
    public String pid() {
        return "io.pathdelay.ioam";
    }

    @Override
    public List<Setting<?>> settings() {
        return IoamSettings.ALL;
    }

    @Override
    public void apply(Settings settings) {
        Optional<ExportTarget> target = settings.get(IoamSettings.EXPORT);
        boolean stores = settings.get(IoamSettings.STORE);
        if (!stores && target.isEmpty()) {
            throw new InvalidInputException(
                    "With ioam.store and ioam.export both off the records would go nowhere; turn one of them on");
        }
        applyToMeter(settings);
        exportTo(target);
        storesLiveRecords = stores;
    }

    @Override
    public void sample(PacketSample sample, Tally tally) {
        live.sample(sample, tally);
    }

    @Override
    public Pass open(Consumer<DelayRecord> records, Tally tally) {
        return new ImportPass(meterSettings, metered -> records.accept(metered.record()), tally);
    }

    @Override
    public Pass openForStore(Consumer<DelayRecord> records, Tally tally) {
        // With ioam.store off the export comes back to this store, which gets an import directly.
        RecordExporter export = storesLiveRecords ? exporter : null;
        if (export == null) {
            return open(records, tally);
        }
        Consumer<MeteredRecord> both = metered -> {
            records.accept(metered.record());
            export.put(metered);
        };
        return new ImportPass(meterSettings, both, tally);
    }

    private synchronized void applyToMeter(Settings settings) {
        meterSettings = IoamSettings.meter(settings, idFile.ids());
        live.apply(meterSettings);
    }

    private synchronized void reloadIds() {
        idFile.reload();
        meterSettings = meterSettings.withIds(idFile.ids());
        live.apply(meterSettings);
    }

    private void exportTo(Optional<ExportTarget> target) {
        RecordExporter earlier = exporter;
        if (target.equals(Optional.ofNullable(earlier).map(RecordExporter::target))) {
            return;
        }
        RecordExporter next =
                target.map(to -> new RecordExporter(to, monitor.totals())).orElse(null);
        exporter = next;
        exportStatus.close();
        exportStatus = next == null ? Registration.NONE : monitor.register(next::status);
        if (earlier != null) {
            earlier.close();
        }
    }

    private void deliver(List<MeteredRecord> finished) {
        RecordExporter export = exporter;
        if (export != null) {
            finished.forEach(export::offer);
        }
        if (storesLiveRecords) {
            List<DelayRecord> records = new ArrayList<>(finished.size());
            for (MeteredRecord metered : finished) {
                count(metered.record());
                records.add(metered.record());
            }
            input.offer(records);
        }
    }

    private void count(DelayRecord record) {
        IpAddress sampler = record.context().exporter();
        Tally tally = sampler == null ? monitor.totals() : monitor.exporterCounts(sampler);
        tally.increment(Counters.DELAY_RECORDS);
        if (record.delay().isSuspect()) {
            tally.increment(Counters.SUSPECT_RECORDS);
        }
    }
}
