package io.pathdelay.core.store;

import io.pathdelay.core.InvalidInputException;

/** See {@link DelayStore#records}. Suspect records are always among the results; {@code suspectOnly} asks for just them. */
public record RecordQuery(Selection selection, boolean suspectOnly, int limit) {
    public static final int MAX_RECORDS = 10_000;

    public RecordQuery {
        if (limit < 1 || limit > MAX_RECORDS) {
            throw new InvalidInputException("limit must be from 1 to " + MAX_RECORDS);
        }
    }
}
