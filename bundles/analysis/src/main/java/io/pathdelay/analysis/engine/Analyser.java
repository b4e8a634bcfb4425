package io.pathdelay.analysis.engine;

import io.pathdelay.core.Binding;
import io.pathdelay.core.config.Settings;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.core.store.Selection;
import io.pathdelay.core.store.StoreException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.lang.ref.SoftReference;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** Runs one analysis at a time, which bounds the memory, and keeps the last: a page asks for several views of it. */
public final class Analyser {

    private static final Duration FRESH = Duration.ofSeconds(5);
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(60);

    private record Kept(Selection selection, Settings settings, Instant made, SoftReference<Analysis> analysis) {}

    private final Binding<DelayStore> store;
    private final Tuning tuning;
    private final Clock clock;
    private final ReentrantLock turn = new ReentrantLock(true);
    private @Nullable Kept kept;

    public Analyser(Binding<DelayStore> store, Tuning tuning, Clock clock) {
        this.store = store;
        this.tuning = tuning;
        this.clock = clock;
    }

    public boolean hasStore() {
        return store.get() != null;
    }

    public DelayStore store() throws StoreException {
        DelayStore running = store.get();
        if (running == null) {
            throw new StoreException("No store is running; pathdelay:status says why");
        }
        return running;
    }

    /** For a person. It may be a few seconds old. */
    public Analysis of(Selection selection) throws IOException {
        try {
            if (!turn.tryLock(LONGEST_WAIT.toSeconds(), TimeUnit.SECONDS)) {
                throw new StoreException("Other analyses have kept the store busy for a minute; try again later");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Cancelled");
        }
        try {
            Kept last = kept;
            boolean fits = last != null
                    && last.selection().equals(selection)
                    && last.settings().equals(tuning.current())
                    && Duration.between(last.made(), clock.instant()).abs().compareTo(FRESH) < 0;
            Analysis analysis = last != null && fits ? last.analysis().get() : null;
            if (analysis == null) {
                kept = null;
                analysis = fresh(selection);
                kept = new Kept(selection, tuning.current(), clock.instant(), new SoftReference<>(analysis));
            }
            return analysis;
        } finally {
            turn.unlock();
        }
    }

    /** For the one thread that checks alarms, which nobody's questions may hold up. */
    public Analysis fresh(Selection selection) throws StoreException {
        return new Analysis(store(), selection, tuning);
    }
}
