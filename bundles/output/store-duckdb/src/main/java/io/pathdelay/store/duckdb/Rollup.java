package io.pathdelay.store.duckdb;

import static io.pathdelay.core.model.Dimension.COMMUNITY;
import static io.pathdelay.core.model.Dimension.EGRESS_INTERFACE;
import static io.pathdelay.core.model.Dimension.EGRESS_PHYSICAL_INTERFACE;
import static io.pathdelay.core.model.Dimension.EXTENDED_COMMUNITY;
import static io.pathdelay.core.model.Dimension.INGRESS_INTERFACE;
import static io.pathdelay.core.model.Dimension.LARGE_COMMUNITY;
import static io.pathdelay.core.model.Dimension.LOCATION;
import static io.pathdelay.core.model.Dimension.NEXT_HOP;
import static io.pathdelay.core.model.Dimension.NODE;
import static io.pathdelay.core.model.Dimension.NODE_ID;
import static io.pathdelay.core.model.Dimension.VRF;

import io.pathdelay.core.model.Dimension;
import java.time.Duration;
import java.util.Collection;
import java.util.List;

/**
 * A table of the sound records, added up by some dimensions and by interval, which makes {@link Aggregation} quick.
 * Unlike totals, it has minima and sums of any size, and goes when the records do. To change what one holds, give it
 * another name.
 *
 * @param step the length of its intervals, in milliseconds
 * @param period how much of it is made, and is valid or not, at a time; a multiple of the step
 */
record Rollup(String table, List<Dimension> dimensions, long step, long period) {
    private static final long MINUTE = Duration.ofMinutes(1).toMillis();
    private static final long HOUR = 60 * MINUTE;

    /** Every roll-up's period is a multiple of this. */
    static final long SHORTEST_PERIOD = 10 * MINUTE;

    /** How long a period must have been left alone before it is rolled up. */
    static final Duration QUIET_AFTER_WRITE = Duration.ofSeconds(15);

    private static final List<Dimension> PLACES =
            List.of(NODE, NODE_ID, LOCATION, INGRESS_INTERFACE, EGRESS_INTERFACE, EGRESS_PHYSICAL_INTERFACE, NEXT_HOP);
    private static final List<Dimension> CUSTOMERS = List.of(NODE, COMMUNITY, EXTENDED_COMMUNITY, LARGE_COMMUNITY, VRF);

    /** In the order in which queries prefer them: the likely smallest first. */
    static final List<Rollup> ALL = List.of(
            new Rollup("places_1m", PLACES, MINUTE, SHORTEST_PERIOD),
            new Rollup("flows_1h", Dimension.ALL, HOUR, HOUR),
            new Rollup("customers_1m", CUSTOMERS, MINUTE, SHORTEST_PERIOD),
            new Rollup("flows_15m", Dimension.ALL, 15 * MINUTE, 30 * MINUTE));

    /** @param interval of a series, or 0 for totals */
    boolean answers(Collection<Dimension> needed, long interval) {
        return dimensions.containsAll(needed) && interval % step == 0;
    }
}
