package io.pathdelay.core.store;

import java.util.List;

/** The records that count within the range and pass every filter. */
public record Selection(TimeRange range, List<Filter> filters) {
    public static final Selection ALL = new Selection(TimeRange.ALL, List.of());

    public Selection {
        filters = List.copyOf(filters);
    }
}
