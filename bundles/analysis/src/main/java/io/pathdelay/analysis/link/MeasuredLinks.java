package io.pathdelay.analysis.link;

import io.pathdelay.analysis.totals.TotalsTable;
import io.pathdelay.analysis.wiring.Link;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;

/** The links in one table. Each is measured when it is first asked for. */
public final class MeasuredLinks {

    private final TotalsTable table;
    private final TotalsTable detail;
    private final BiPredicate<Link, List<?>> wanted;
    private final Map<Link, MeasuredLink> measured = new HashMap<>();

    /**
     * Measures the traffic that is {@code wanted}, by its link and shared key.
     *
     * @param detail the table by which the links were found; it may be the same
     */
    public MeasuredLinks(TotalsTable table, TotalsTable detail, BiPredicate<Link, List<?>> wanted) {
        this.table = table;
        this.detail = detail;
        this.wanted = wanted;
    }

    public TotalsTable table() {
        return table;
    }

    public MeasuredLink of(Link link) {
        return measured.computeIfAbsent(link, any -> {
            double spread = table.dimensions().isEmpty() ? Slack.spread(detail.leaving(link.near())) : 0;
            return new MeasuredLink(link, table, key -> wanted.test(link, key), spread);
        });
    }
}
