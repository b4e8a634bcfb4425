package io.pathdelay.enrichment;

import io.pathdelay.elasticsearch.Bulk;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The records and the documents that share a key; nearly always one of each.
 *
 * <p>They are paired one record at a time, always with the first free document. So a record gets to a document only after seeing
 * who holds the ones before it, and cannot end up on two, even if two instances work on it at once.
 */
final class SameKeyGroup {
    private static final Comparator<FlowDocument> OLDEST_FIRST = Comparator.comparing(FlowDocument::index)
            .thenComparingLong(FlowDocument::seqNo)
            .thenComparing(FlowDocument::id);

    private final Deque<PendingUpdate> updates = new ArrayDeque<>(1);
    private final List<FlowDocument> free = new ArrayList<>(1);
    private final Set<String> holders = new HashSet<>(2);
    private boolean stale;

    void add(PendingUpdate update) {
        updates.add(update);
    }

    /** Takes a document as a search or a fresh read showed it. */
    void add(FlowDocument document) {
        String holder = document.holder();
        if (holder == null) {
            free.add(document);
        } else {
            holders.add(holder);
        }
    }

    /** A search lags, and among several free documents any may be ours already, from an attempt whose reply was lost. */
    void searched() {
        stale = free.size() > 1;
    }

    /** Takes out the documents that must be read afresh and added again before the next update. */
    List<FlowDocument> takeStale() {
        List<FlowDocument> taken = stale ? List.copyOf(free) : List.of();
        if (stale) {
            free.clear();
            stale = false;
        }
        return taken;
    }

    /** Ends the updates that need no update, and says whether one is left that does. */
    boolean prepare() {
        updates.stream()
                .filter(update -> holders.contains(update.id()))
                .forEach(update -> update.end(Outcome.ENRICHED));
        updates.removeIf(update -> update.outcome() == Outcome.ENRICHED);
        if (free.isEmpty()) {
            endAll(Outcome.NOT_WRITTEN_YET);
        }
        free.sort(OLDEST_FIRST);
        return !updates.isEmpty();
    }

    PendingUpdate nextUpdate() {
        return updates.element();
    }

    FlowDocument nextDocument() {
        return free.get(0);
    }

    /** Takes the result of putting the next update on the next document. */
    void updated(Bulk.Result result) {
        if (result.succeeded()) {
            free.remove(0);
            holders.add(nextUpdate().id());
            updates.remove().end(Outcome.ENRICHED);
        } else if (result.conflicted() || result.status() == 404) {
            stale = true;
        } else if (result.malformed()) {
            updates.remove().end(Outcome.REJECTED);
        } else {
            endAll(Outcome.ofRefusal(result.status(), result.type()));
        }
    }

    void endAll(Outcome outcome) {
        updates.forEach(update -> update.end(outcome));
        updates.clear();
    }
}
