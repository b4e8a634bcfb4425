package io.pathdelay.core.runtime;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The services of one type that are there now. Unlike a Blueprint reference, it never makes a caller wait. */
public interface Followed<T> {
    /** The highest ranking first, and among equals the oldest. */
    List<T> all();

    /** The first of {@link #all}; null if there is none now. */
    default @Nullable T get() {
        List<T> all = all();
        return all.isEmpty() ? null : all.get(0);
    }

    static <T> Followed<T> of(T service) {
        return () -> List.of(service);
    }

    static <T> Followed<T> none() {
        return List::of;
    }
}
