package io.pathdelay.core.runtime;

import io.pathdelay.core.Registration;
import io.pathdelay.core.Threads;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** Notices when files that people edit appear, change or go. Not thread-safe. */
public final class FileWatcher {
    private static final Duration POLL_INTERVAL = Duration.ofMillis(500);

    /** A small file is compared by content, because two edits can have the same time and size. */
    private static final int SMALL_BYTES = 64 << 10;

    private static final List<Runnable> POLLS = new CopyOnWriteArrayList<>();
    private static Registration polling = Registration.NONE;

    private record Fingerprint(Path file, long modified, long size, long checksum) {}

    private final Supplier<List<Path>> files;
    private @Nullable List<Fingerprint> seen;
    private @Nullable List<Fingerprint> reported;
    private boolean stopped;

    /** @param files is asked at each look, so the list may change too */
    public FileWatcher(Supplier<List<Path>> files) {
        this.files = files;
    }

    public static FileWatcher of(Path... files) {
        return new FileWatcher(() -> List.of(files));
    }

    /** The files of a folder, which need not exist, whose names match a glob like {@code *.xml}. */
    public static FileWatcher inFolder(Path folder, String glob) {
        return new FileWatcher(() -> {
            List<Path> found = new ArrayList<>();
            try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, glob)) {
                entries.forEach(found::add);
            } catch (IOException missing) {
                return List.of();
            }
            return found.stream().sorted().toList();
        });
    }

    /**
     * True at the first call, and then once for each change. An editor may be half-way through saving, so a change
     * counts only when two calls in a row have seen it.
     */
    public boolean changed() {
        List<Fingerprint> now =
                files.get().stream().map(FileWatcher::fingerprint).toList();
        boolean changed = reported == null || (now.equals(seen) && !now.equals(reported));
        seen = now;
        if (changed) {
            reported = now;
        }
        return changed;
    }

    /** Whether the last look found no change that has yet to be reported. */
    public boolean isSettled() {
        return Objects.equals(seen, reported);
    }

    /** Runs {@code reload} now and after each change. All watchers share one thread, so it must be brief. */
    public Registration start(Runnable reload) {
        Runnable poll = () -> poll(reload);
        poll.run();
        synchronized (FileWatcher.class) {
            if (POLLS.isEmpty()) {
                polling = Threads.repeat("files", POLL_INTERVAL, () -> POLLS.forEach(Runnable::run));
            }
            POLLS.add(poll);
        }
        return () -> stop(poll);
    }

    private synchronized void poll(Runnable reload) {
        if (!stopped && changed()) {
            reload.run();
        }
    }

    private void stop(Runnable poll) {
        synchronized (this) {
            stopped = true;
        }
        synchronized (FileWatcher.class) {
            if (POLLS.remove(poll) && POLLS.isEmpty()) {
                polling.close();
            }
        }
    }

    private static Fingerprint fingerprint(Path file) {
        try {
            long size = Files.size(file);
            if (size > SMALL_BYTES) {
                return new Fingerprint(
                        file, Files.getLastModifiedTime(file).toMillis(), size, Files.isReadable(file) ? 1 : 0);
            }
            CRC32 checksum = new CRC32();
            checksum.update(Files.readAllBytes(file));
            return new Fingerprint(file, 0, size, checksum.getValue());
        } catch (IOException missingOrUnreadable) {
            return new Fingerprint(file, 0, Files.exists(file) ? -1 : -2, 0);
        }
    }
}
