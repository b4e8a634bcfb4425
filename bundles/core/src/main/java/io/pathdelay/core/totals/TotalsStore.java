package io.pathdelay.core.totals;

import io.pathdelay.core.store.DelayStore;
import io.pathdelay.core.store.StoreException;
import java.util.ArrayList;
import java.util.List;

/**
 * A store that keeps totals. The object that is registered as the {@link DelayStore} implements this too.
 *
 * <p>An answer is by definition what {@link TotalsBuilder#add(io.pathdelay.core.model.DelayRecord)} makes of every
 * record ever written and not taken back. The store serves it from stored totals where the query has a
 * {@link TotalsQuery#level() level} and a step of whole minutes, and from records otherwise. So it may differ from the
 * definition in two ways only: by the bound of a {@link TotalsLevel}, and where what it needs has expired.
 */
public interface TotalsStore {

    /**
     * One series for each key that has records, in no order.
     *
     * @throws TooManyTotalsException if the answer has more than {@link TotalsQuery#maxPoints()} points
     */
    List<TotalsSeries> totals(TotalsQuery query) throws StoreException;

    /** An answer for each query. A store may override this to read its data once for all of them. */
    default List<List<TotalsSeries>> totals(List<TotalsQuery> queries) throws StoreException {
        List<List<TotalsSeries>> answers = new ArrayList<>();
        for (TotalsQuery query : queries) {
            answers.add(totals(query));
        }
        return answers;
    }

    /** The store's own totals, or else totals that are added up from its records for each query. */
    static TotalsStore of(DelayStore store) {
        return store instanceof TotalsStore own ? own : new RecordTotals(store);
    }
}
