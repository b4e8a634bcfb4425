package io.pathdelay.collector.imports;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.names.NodeInterface;
import io.pathdelay.core.status.Counters;
import io.pathdelay.core.status.CountingTally;
import io.pathdelay.core.status.Tally;
import io.pathdelay.core.store.TimeRange;
import io.pathdelay.dictionary.Catalogue;
import io.pathdelay.ipfix.DecoderOutput;
import io.pathdelay.ipfix.IpfixDecoder;
import io.pathdelay.ipfix.Limits;
import io.pathdelay.ipfix.capture.CaptureFile;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Decodes a capture once, with template state of its own, and keeps count of what it holds. */
final class CapturePass implements DecoderOutput {
    private static final int BATCH_RECORDS = 50_000;
    private static final int PROGRESS_EVERY_MESSAGES = 512;

    private final CountingTally totals = new CountingTally().declare(Counters.OF_INPUT);
    private final Map<IpAddress, CountingTally> exporters = new TreeMap<>();
    private final Set<String> profiles = new TreeSet<>();
    private final Target target;
    private List<DelayRecord> batch = new ArrayList<>();
    private long firstMillis = Long.MAX_VALUE;
    private long lastMillis = Long.MIN_VALUE;
    private long checksum;
    private boolean withoutNode;
    private @Nullable String damage;

    /** What a pass does with its findings. */
    interface Target {
        default void write(List<DelayRecord> records) throws IOException {}

        default void interfaceName(NodeInterface nodeInterface, String name) {}

        void progress(long filePosition, long delayRecords);
    }

    CapturePass(Target target) {
        this.target = target;
    }

    void run(CaptureContent content, Catalogue catalogue, Limits limits, @Nullable IpAddress exporter)
            throws IOException {
        BufferedInputStream buffered = new BufferedInputStream(content, 1 << 16);
        try (IpfixDecoder decoder = new IpfixDecoder(() -> catalogue, limits, this)) {
            Optional<String> stoppedBy = CaptureFile.read(
                    buffered,
                    exporter,
                    (sender, data, offset, length, millis) -> {
                        decoder.decode(sender, data, offset, length, millis, tallyOf(sender.address(), limits));
                        if (batch.size() >= BATCH_RECORDS) {
                            flush();
                        }
                        if (totals.get(Counters.MESSAGES) % PROGRESS_EVERY_MESSAGES == 0) {
                            target.progress(content.filePosition(), totals.get(Counters.DELAY_RECORDS));
                        }
                    },
                    totals);
            flush();
            // The file's identity is all of its bytes, also those past some damage.
            buffered.transferTo(OutputStream.nullOutputStream());
            damage = content.problem().or(() -> stoppedBy).orElse(null);
        } catch (InvalidInputException e) {
            throw content.problem().map(InvalidInputException::new).orElse(e);
        }
    }

    @Override
    public void record(DelayRecord record) {
        batch.add(record);
        firstMillis = Math.min(firstMillis, record.timeMillis());
        lastMillis = Math.max(lastMillis, record.timeMillis());
        profiles.add(record.context().profile());
        withoutNode |= !record.values().has(Dimension.NODE);
        checksum = 31 * checksum
                + record.delay().sumLow()
                + record.timeMillis()
                + record.values().hashCode();
    }

    @Override
    public void interfaceName(NodeInterface nodeInterface, String name) {
        target.interfaceName(nodeInterface, name);
    }

    CountingTally totals() {
        return totals;
    }

    Map<IpAddress, CountingTally> exporters() {
        return exporters;
    }

    @Nullable
    TimeRange range() {
        return firstMillis > lastMillis ? null : TimeRange.ofMillis(firstMillis, lastMillis + 1);
    }

    /** Differs between two passes over one file if they found other records, as under another profile. */
    String reading() {
        return totals.get(Counters.DELAY_RECORDS) + " records, profiles " + profiles + ", checksum "
                + Long.toHexString(checksum);
    }

    boolean hasRecordsWithoutNode() {
        return withoutNode;
    }

    /** Why the file could not be read to its end. */
    Optional<String> damage() {
        return Optional.ofNullable(damage);
    }

    private Tally tallyOf(@Nullable IpAddress address, Limits limits) {
        if (address == null || (exporters.size() >= limits.exporters() && !exporters.containsKey(address))) {
            return totals;
        }
        return exporters.computeIfAbsent(address, key -> new CountingTally(totals));
    }

    private void flush() throws IOException {
        if (!batch.isEmpty()) {
            target.write(batch);
            batch = new ArrayList<>();
        }
    }
}
