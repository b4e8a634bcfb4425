package io.pathdelay.core.store;

import java.util.List;

/** Results up to a limit; {@code truncated} says that the limit left some out. */
public record Page<T>(List<T> items, boolean truncated) {
    public Page {
        items = List.copyOf(items);
    }

    /** Cuts a list that was fetched with at least one item more than the limit allows. */
    public static <T> Page<T> first(int limit, List<T> items) {
        return items.size() > limit ? new Page<>(items.subList(0, limit), true) : new Page<>(items, false);
    }
}
