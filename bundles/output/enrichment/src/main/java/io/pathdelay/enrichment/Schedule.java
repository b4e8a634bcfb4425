package io.pathdelay.enrichment;

import java.util.Set;

/**
 * When a batch is next tried. Only the pauses that follow a search in vain count as waiting: the time that the cluster
 * or the plugin is down does not.
 *
 * @param dueMillis on a clock that never jumps
 * @param missingMillis how long its documents have been missing although OpenNMS had written newer ones
 * @param lagMillis how long it has waited for OpenNMS to get that far
 */
record Schedule(long dueMillis, long pauseMillis, long missingMillis, long lagMillis) {
    static final long LONGEST_PAUSE_MILLIS = 30_000;

    /** By default OpenNMS sends its bulk within half a second, and Elasticsearch shows it within one more. */
    private static final long FIRST_PAUSE_MILLIS = 1500;

    /** How long each kind of waiting may last. */
    record Limits(long patienceMillis, long lagMillis) {
        static final Limits NONE = new Limits(Long.MAX_VALUE, Long.MAX_VALUE);
    }

    static Schedule first(long now) {
        return new Schedule(now + FIRST_PAUSE_MILLIS, FIRST_PAUSE_MILLIS, 0, 0);
    }

    /** Whether a record with this outcome stays in the spool. */
    boolean keeps(Outcome outcome, Limits limits) {
        return switch (outcome) {
            case POSTPONED -> true;
            case NOT_WRITTEN_YET -> lagMillis < limits.lagMillis();
            case NOT_FOUND, READ_ONLY -> missingMillis < limits.patienceMillis();
            case ENRICHED, REJECTED -> false;
        };
    }

    /** Takes the outcomes of the records that stay. Patience is kept whole until OpenNMS has reached all of them. */
    Schedule next(long now, Set<Outcome> outcomes) {
        boolean lagging = outcomes.contains(Outcome.NOT_WRITTEN_YET);
        boolean missing = outcomes.contains(Outcome.NOT_FOUND) || outcomes.contains(Outcome.READ_ONLY);
        return new Schedule(
                now + pauseMillis,
                Math.min(LONGEST_PAUSE_MILLIS, pauseMillis * 3 / 2),
                missingMillis + (missing && !lagging ? pauseMillis : 0),
                lagMillis + (lagging ? pauseMillis : 0));
    }
}
