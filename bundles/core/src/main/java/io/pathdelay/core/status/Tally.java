package io.pathdelay.core.status;

import io.pathdelay.core.model.IpAddress;

/** Where counts go. Thread-safe, and cheap enough to call for every message. */
public interface Tally {
    /** Totals stop at {@link Long#MAX_VALUE} instead of wrapping. */
    void add(Counter counter, long amount);

    default void increment(Counter counter) {
        add(counter, 1);
    }

    /** Leaves a line for the operator that a number cannot carry. It replaces the last one on the same topic. */
    void note(String topic, String text);

    /** Withdraws a note that no longer holds. */
    void clearNote(String topic);

    /**
     * On an exporter's tally: that of a router which has just been heard from through this exporter. The router is
     * listed on its own. Its counts go neither to the relay nor to the totals, so the caller adds them here too.
     */
    default Tally behindRelay(IpAddress router) {
        return new CountingTally();
    }
}
