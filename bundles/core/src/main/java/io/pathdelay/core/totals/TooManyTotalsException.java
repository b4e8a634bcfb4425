package io.pathdelay.core.totals;

import io.pathdelay.core.store.StoreException;

/** An answer would be larger than its query allows. The caller asks again with a longer step or fewer dimensions. */
public final class TooManyTotalsException extends StoreException {
    private static final long serialVersionUID = 1L;

    public TooManyTotalsException(int maxPoints) {
        super("The answer has more than " + maxPoints + " totals; shorten the range or add a filter");
    }
}
