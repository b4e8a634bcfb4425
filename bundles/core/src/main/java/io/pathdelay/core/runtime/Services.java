package io.pathdelay.core.runtime;

import io.pathdelay.core.Registration;
import java.util.function.Function;

/** The service registry, as one bundle sees it. */
public interface Services {
    <T> Registration publish(Class<T> type, T service);

    /**
     * Calls {@code onArrival} for each service of the type, now and later, on the thread that publishes it. What it
     * returns is closed when that service goes, or the watch ends.
     */
    <T> Registration watch(Class<T> type, Function<T, Registration> onArrival);

    /** Services that may come and go. It lasts as long as the bundle does. */
    <T> Followed<T> follow(Class<T> type);
}
