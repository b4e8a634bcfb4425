package io.pathdelay.store.elasticsearch;

import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.text.Durations;
import java.time.Duration;

/** The time that one query may take, over all of its requests. */
final class Deadline {
    private final Duration timeout;
    private final long startNanos = System.nanoTime();

    Deadline(Duration timeout) {
        this.timeout = timeout;
    }

    /** For work in the background. */
    static Deadline none() {
        return new Deadline(Duration.ofDays(1));
    }

    /** Throws once the time is over. */
    long millisLeft() throws StoreException {
        long left = timeout.minusNanos(System.nanoTime() - startNanos).toMillis();
        if (left <= 0) {
            throw new StoreException("The query took over " + Durations.format(timeout)
                    + "; use a shorter range, a filter or fewer dimensions, or raise elasticsearch.query.timeout");
        }
        return left;
    }
}
