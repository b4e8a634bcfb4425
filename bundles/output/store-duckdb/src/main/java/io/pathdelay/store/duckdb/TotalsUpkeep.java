package io.pathdelay.store.duckdb;

import io.pathdelay.core.Registration;
import io.pathdelay.core.Threads;
import io.pathdelay.core.WarningLog;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.text.Text;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The background work on totals, in short steps, so that saving what is in memory never waits long for the rest. */
final class TotalsUpkeep {
    private static final Logger LOG = LoggerFactory.getLogger(TotalsUpkeep.class);

    private final TotalsSaver saver;
    private final BlockMerger merger;
    private final Clock clock;
    private final WarningLog warnings = new WarningLog(LOG);
    private volatile boolean stopped;
    private volatile @Nullable String failure;

    TotalsUpkeep(Database database, UnsavedTotals unsaved, Clock clock) {
        this.saver = new TotalsSaver(database, unsaved);
        this.merger = new BlockMerger(database);
        this.clock = clock;
    }

    Registration start() {
        stopped = false;
        Registration rounds = Threads.repeat("duckdb-totals", Duration.ofSeconds(1), () -> {
            try {
                catchUp();
                failure = null;
            } catch (StoreException e) {
                failure = Text.causeOf(e);
                warnings.warn("Totals cannot be brought up to date: " + failure);
            }
        });
        return () -> {
            stopped = true;
            rounds.close();
        };
    }

    synchronized void catchUp() throws StoreException {
        boolean busy = true;
        while (busy && !stopped) {
            saver.saveFromMemory(clock.millis());
            boolean saved = saver.saveFromRecords();
            busy = merger.merge(clock.instant()) || saved;
        }
    }

    Map<String, Long> gauges() {
        return Map.of("storeUntotalledRecords", saver.backlog(), "storeUnmergedTotals", merger.backlog());
    }

    /** What the operator should know, if anything. */
    Optional<String> notice() {
        return Optional.ofNullable(failure)
                .map(cause -> "Totals cannot be brought up to date, so queries slow down: " + cause);
    }
}
