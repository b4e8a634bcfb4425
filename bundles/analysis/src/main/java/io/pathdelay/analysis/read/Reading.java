package io.pathdelay.analysis.read;

import io.pathdelay.core.store.Selection;
import io.pathdelay.core.store.TimeRange;
import java.util.List;
import java.util.Map;

/**
 * The reports on the selected flows, from all nodes. They begin before the range, for a baseline.
 *
 * @param range as asked, with its start moved back to that of an interval
 * @param step the length of the intervals in milliseconds
 * @param sampled whether some of the selected flows were left out
 * @param scope filters that together let through all records of these flows
 * @param withoutNode how many records were left out because nothing says which node made them
 */
public record Reading(
        TimeRange range,
        long step,
        Map<FlowKey, Reports> flows,
        boolean sampled,
        List<Selection> scope,
        long withoutNode) {}
