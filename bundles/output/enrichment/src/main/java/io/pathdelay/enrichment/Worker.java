package io.pathdelay.enrichment;

import io.pathdelay.core.WarningLog;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.text.Text;
import io.pathdelay.elasticsearch.ElasticsearchException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes due parcels from the backlog, tries their records, and puts back those that are to be tried again. Thread-safe. */
final class Worker {
    private static final Logger LOG = LoggerFactory.getLogger(Worker.class);
    private static final int RECORDS_AT_ONCE = 2000;
    private static final long REST_AFTER_FAILURE_MILLIS = 1000;

    private final Backlog backlog;
    private final Pairing pairing;
    private final Ledger ledger;
    private final LongSupplier clock;
    private final WarningLog warnings = new WarningLog(LOG);
    private volatile long restUntil = Long.MIN_VALUE;
    private volatile @Nullable String problem;

    Worker(Backlog backlog, Pairing pairing, Ledger ledger, LongSupplier clock) {
        this.backlog = backlog;
        this.pairing = pairing;
        this.ledger = ledger;
        this.clock = clock;
    }

    /** Makes one attempt, and says whether another may follow at once. */
    boolean attempt(long patienceMillis) {
        if (clock.getAsLong() < restUntil) {
            return false;
        }
        List<Backlog.Due> parcels = List.of();
        try {
            parcels = backlog.due(RECORDS_AT_ONCE, clock.getAsLong());
            if (parcels.isEmpty()) {
                return false;
            }
            List<List<Claim>> claims = parcels.stream()
                    .map(parcel -> parcel.records().stream().map(Claim::new).toList())
                    .toList();
            match(claims.stream().flatMap(List::stream).toList());
            // An interrupted thread would close the spool's file. What was done is recognised at the next start.
            if (Thread.currentThread().isInterrupted()) {
                return false;
            }
            settle(parcels, claims, patienceMillis);
            return true;
        } catch (IOException e) {
            warnings.warn(Text.causeOf(e));
            rest();
            return false;
        } finally {
            backlog.release(parcels);
        }
    }

    /** What Elasticsearch objected to in the last attempt. */
    @Nullable
    String problem() {
        return problem;
    }

    private void match(List<Claim> claims) {
        String found;
        try {
            found = pairing.match(claims).orElse(null);
        } catch (ElasticsearchException | RuntimeException e) {
            found = Text.causeOf(e);
            rest();
        }
        problem = found;
        if (found != null) {
            warnings.warn("Enriching flow documents: " + found);
        }
    }

    private void settle(List<Backlog.Due> parcels, List<List<Claim>> claims, long patienceMillis) throws IOException {
        List<Backlog.Rest> rests = new ArrayList<>();
        List<Claim> finished = new ArrayList<>();
        long lost = 0;
        for (int i = 0; i < parcels.size(); i++) {
            Backlog.Entry entry = parcels.get(i).entry();
            boolean patient = entry.schedule().waitedMillis() < patienceMillis;
            List<DelayRecord> left = new ArrayList<>();
            boolean inVain = false;
            for (Claim claim : claims.get(i)) {
                if (claim.outcome() == Outcome.POSTPONED
                        || (patient && claim.outcome().triesPatience())) {
                    left.add(claim.record());
                    inVain |= claim.outcome().triesPatience();
                } else {
                    finished.add(claim);
                }
            }
            rests.add(new Backlog.Rest(entry, left, entry.schedule().next(clock.getAsLong(), inVain)));
            lost += entry.size().records() - claims.get(i).size();
        }
        backlog.settle(rests);
        ledger.finished(finished);
        ledger.lost(lost);
    }

    private void rest() {
        restUntil = clock.getAsLong() + REST_AFTER_FAILURE_MILLIS;
    }
}
