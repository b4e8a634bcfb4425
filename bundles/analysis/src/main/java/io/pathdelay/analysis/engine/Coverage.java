package io.pathdelay.analysis.engine;

import io.pathdelay.core.store.TimeRange;
import java.util.List;

/**
 * What an answer covers.
 *
 * @param interval the length of the intervals in which nodes were compared, in milliseconds
 * @param sampled whether some of the selected traffic was left out
 * @param flowsEstimated whether counts of flows are the most that were reported in one interval
 * @param notes sentences on what limits the answer
 */
public record Coverage(
        TimeRange range,
        long interval,
        boolean hasTraffic,
        boolean sampled,
        boolean flowsEstimated,
        List<String> notes) {}
