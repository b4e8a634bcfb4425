package io.pathdelay.collector.imports;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.names.NodeInterface;
import io.pathdelay.core.packets.PacketMeter;
import io.pathdelay.core.status.Counter;
import io.pathdelay.core.status.Counters;
import io.pathdelay.core.status.Tally;
import io.pathdelay.dictionary.ReadingCounters;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes the records of one import to the store. */
final class ImportWriter implements CapturePass.Output {
    static final Counter ALREADY_STORED = Counter.of(
            "alreadyStoredRecords", "Imported delay records that the store had already, and that were not added again");

    private final FileImport.Dependencies dependencies;
    private final String importId;
    private final @Nullable StoredRecords stored;
    private final CapturePass.Output progress;
    private long written;
    private long refused;
    private long alreadyStored;

    /** @param stored null if the store cannot have any of the records */
    ImportWriter(
            FileImport.Dependencies dependencies,
            String importId,
            @Nullable StoredRecords stored,
            CapturePass.Output progress) {
        this.dependencies = dependencies;
        this.importId = importId;
        this.stored = stored;
        this.progress = progress;
    }

    @Override
    public PacketMeter.Pass openMeter(PacketMeter meter, Consumer<DelayRecord> records, Tally tally) {
        return meter.openForStore(records, tally);
    }

    @Override
    public void write(List<DelayRecord> records) throws IOException {
        List<DelayRecord> fresh = stored == null ? records : stored.newOf(records);
        alreadyStored += records.size() - fresh.size();
        if (!fresh.isEmpty()) {
            refused += dependencies.store().writeImported(importId, fresh);
            written += fresh.size();
        }
    }

    @Override
    public void interfaceName(NodeInterface nodeInterface, String name) {
        if (!dependencies.names().put(nodeInterface, name)) {
            dependencies.monitor().totals().increment(ReadingCounters.REFUSED_OPTIONS);
        }
    }

    @Override
    public void progress(long fileBytes, long delayRecords) {
        progress.progress(fileBytes, delayRecords);
    }

    boolean foundNothingNew() {
        return written == 0 && alreadyStored > 0;
    }

    void addTo(Tally tally) {
        tally.add(Counters.STORED_RECORDS, written - refused);
        tally.add(Counters.STORE_REFUSED_RECORDS, refused);
        tally.add(ALREADY_STORED, alreadyStored);
    }
}
