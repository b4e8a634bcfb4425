package io.pathdelay.enrichment;

import io.pathdelay.core.WarningLog;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.runtime.RecordCodec;
import io.pathdelay.core.text.Text;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.h2.mvstore.DataUtils;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.MVStoreException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Numbered batches of records in one file that survives a crash. After a failure it opens anew. Not thread-safe. */
final class Spool implements AutoCloseable {
    static final int VERSION = 1;

    private static final Logger LOG = LoggerFactory.getLogger(Spool.class);
    private static final int CACHE_MEGABYTES = 4;
    private static final int LOWEST_FILL_PERCENT = 50;
    private static final int COMPACTED_BYTES_AT_ONCE = 4 << 20;

    /** A batch's size, which can be had without reading it. */
    record Size(int records, int bytes) {}

    /** With no records it takes the batch out. */
    @SuppressWarnings("ArrayRecordComponent") // Batches are never compared.
    record Batch(long id, int records, byte[] content) {
        static Batch of(long id, List<DelayRecord> records) throws IOException {
            return new Batch(
                    id, records.size(), records.isEmpty() ? new byte[0] : RecordCodec.WITH_DOCUMENTS.encode(records));
        }

        Size size() {
            return new Size(records, content.length);
        }
    }

    private final Path file;
    private final WarningLog warnings = new WarningLog(LOG);
    private @Nullable MVStore store;

    Spool(Path file) {
        this.file = file;
    }

    SortedMap<Long, Size> sizes() throws IOException {
        return using(open -> {
            SortedMap<Long, Size> sizes = new TreeMap<>();
            sizesIn(open).forEach((id, size) -> sizes.put(id, new Size(size[0], size[1])));
            return sizes;
        });
    }

    /** Empty if the batch is gone or damaged. */
    List<DelayRecord> read(long id) throws IOException {
        byte[] content = using(open -> contentsOf(open).getOrDefault(id, new byte[0]));
        try {
            return RecordCodec.WITH_DOCUMENTS.decode(content);
        } catch (RuntimeException e) {
            warnings.warn("Some records in " + file + " cannot be read", e);
            return List.of();
        }
    }

    /** Makes all of the changes durable, or none. */
    void write(List<Batch> batches) throws IOException {
        using(open -> {
            for (Batch batch : batches) {
                if (batch.records() == 0) {
                    contentsOf(open).remove(batch.id());
                    sizesIn(open).remove(batch.id());
                } else {
                    contentsOf(open).put(batch.id(), batch.content());
                    sizesIn(open).put(batch.id(), new int[] {batch.records(), batch.content().length});
                }
            }
            open.compact(LOWEST_FILL_PERCENT, COMPACTED_BYTES_AT_ONCE);
            long version = open.commit();
            open.sync();
            return version;
        });
    }

    /** Every change is on disk already. */
    @Override
    public void close() {
        if (store != null) {
            store.closeImmediately();
            store = null;
        }
    }

    private <T> T using(Function<MVStore, T> action) throws IOException {
        try {
            if (store == null) {
                store = open();
            }
            return action.apply(store);
        } catch (MVStoreException e) {
            close();
            if (isDamage(e)) {
                Path aside = file.resolveSibling(file.getFileName() + ".damaged");
                Files.move(file, aside, StandardCopyOption.REPLACE_EXISTING);
                LOG.warn(
                        "The spool is damaged and its records are lost to the enrichment; it is kept as {}{}",
                        aside,
                        WarningLog.traceOf(e));
            }
            throw new IOException(
                    "Cannot use the spool " + file + ": " + Text.causeOf(Objects.requireNonNullElse(e.getCause(), e)),
                    e);
        }
    }

    private static boolean isDamage(MVStoreException failure) {
        return failure.getErrorCode() == DataUtils.ERROR_FILE_CORRUPT
                || failure.getErrorCode() == DataUtils.ERROR_CHUNK_NOT_FOUND
                || failure.getCause() instanceof EOFException;
    }

    private MVStore open() throws IOException {
        Files.createDirectories(file.toAbsolutePath().getParent());
        if (Files.exists(file) && Files.size(file) > 0) {
            requireKnownVersion();
        }
        MVStore opened = builder().open();
        // Each commit is synced, so the space of earlier ones can be used again at once.
        opened.setRetentionTime(0);
        opened.setVersionsToKeep(0);
        opened.setStoreVersion(VERSION);
        return opened;
    }

    private void requireKnownVersion() throws IOException {
        try (MVStore found = builder().readOnly().open()) {
            if (found.getStoreVersion() > VERSION) {
                throw new IOException(file + " was written by a newer Path Delay (format " + found.getStoreVersion()
                        + "); install that release again, or delete the file");
            }
        }
    }

    private MVStore.Builder builder() {
        return new MVStore.Builder()
                .fileName(file.toString())
                .autoCommitDisabled()
                .autoCommitBufferSize(0)
                .cacheSize(CACHE_MEGABYTES);
    }

    private static MVMap<Long, byte[]> contentsOf(MVStore store) {
        return store.openMap("contents");
    }

    private static MVMap<Long, int[]> sizesIn(MVStore store) {
        return store.openMap("sizes");
    }
}
