package io.pathdelay.enrichment;

import io.pathdelay.core.WarningLog;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.text.Text;
import io.pathdelay.elasticsearch.ElasticsearchException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes due batches from the backlog, tries their records, and puts back those that are to be tried again. Thread-safe. */
final class Worker {
    private static final Logger LOG = LoggerFactory.getLogger(Worker.class);
    private static final int RECORDS_AT_ONCE = 2000;
    private static final long REST_AFTER_FAILURE_MILLIS = 1000;
    private static final long LAG_WORTH_TELLING_MILLIS = 60_000;

    private final Backlog backlog;
    private final DocumentUpdater updater;
    private final EnrichmentCounters counters;
    private final LongSupplier clock;
    private final WarningLog warnings = new WarningLog(LOG);
    private volatile long restUntil = Long.MIN_VALUE;
    private volatile long lagShownUntil = Long.MIN_VALUE;
    private volatile @Nullable String problem;

    Worker(Backlog backlog, DocumentUpdater updater, EnrichmentCounters counters, LongSupplier clock) {
        this.backlog = backlog;
        this.updater = updater;
        this.counters = counters;
        this.clock = clock;
    }

    /** Makes one attempt, and says whether another may follow at once. */
    boolean attempt(Schedule.Limits limits) {
        if (clock.getAsLong() < restUntil) {
            return false;
        }
        List<Backlog.Due> batches = List.of();
        try {
            batches = backlog.due(RECORDS_AT_ONCE, clock.getAsLong());
            if (batches.isEmpty()) {
                return false;
            }
            List<List<PendingUpdate>> updates = batches.stream()
                    .map(batch ->
                            batch.records().stream().map(PendingUpdate::new).toList())
                    .toList();
            match(updates.stream().flatMap(List::stream).toList());
            // An interrupted thread would close the spool's file. What was done is recognised at the next start.
            if (Thread.currentThread().isInterrupted()) {
                return false;
            }
            settle(batches, updates, limits);
            return true;
        } catch (IOException e) {
            warnings.warn(Text.causeOf(e));
            rest();
            return false;
        } finally {
            backlog.release(batches);
        }
    }

    /** What Elasticsearch objected to in the last attempt, or else that OpenNMS is behind. */
    @Nullable
    String problem() {
        String objection = problem;
        if (objection == null && backlog.records() > 0 && clock.getAsLong() < lagShownUntil) {
            return "OpenNMS is over a minute behind with writing some exporters' flows; their records wait for up to"
                    + " enrichment.lag.limit. Check that OpenNMS runs and stores flows";
        }
        return objection;
    }

    private void match(List<PendingUpdate> updates) {
        String found;
        try {
            found = updater.match(updates).orElse(null);
        } catch (ElasticsearchException | RuntimeException e) {
            found = Text.causeOf(e);
            rest();
        }
        problem = found;
        if (found != null) {
            warnings.warn("Enriching flow documents: " + found);
        }
    }

    private void settle(List<Backlog.Due> batches, List<List<PendingUpdate>> updates, Schedule.Limits limits)
            throws IOException {
        List<Backlog.Remainder> remainders = new ArrayList<>();
        List<PendingUpdate> finished = new ArrayList<>();
        long lost = 0;
        for (int i = 0; i < batches.size(); i++) {
            Backlog.Entry entry = batches.get(i).entry();
            List<DelayRecord> left = new ArrayList<>();
            Set<Outcome> reasons = EnumSet.noneOf(Outcome.class);
            for (PendingUpdate update : updates.get(i)) {
                if (entry.schedule().keeps(update.outcome(), limits)) {
                    left.add(update.record());
                    reasons.add(update.outcome());
                } else {
                    finished.add(update);
                }
            }
            if (reasons.contains(Outcome.NOT_WRITTEN_YET) && entry.schedule().lagMillis() >= LAG_WORTH_TELLING_MILLIS) {
                lagShownUntil = clock.getAsLong() + 2 * Schedule.LONGEST_PAUSE_MILLIS;
            }
            remainders.add(new Backlog.Remainder(entry, left, entry.schedule().next(clock.getAsLong(), reasons)));
            lost += entry.size().records() - updates.get(i).size();
        }
        backlog.settle(remainders);
        counters.finished(finished);
        counters.lost(lost);
    }

    private void rest() {
        restUntil = clock.getAsLong() + REST_AFTER_FAILURE_MILLIS;
    }
}
