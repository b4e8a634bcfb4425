package io.pathdelay.core.store;

import io.pathdelay.core.model.DelayStats;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One group's delay.
 *
 * @param time the start of its interval; null unless the query has a step
 * @param key a value, or null, for each dimension that was grouped by, in that order
 */
public record DelayRow(@Nullable Instant time, List<@Nullable Object> key, DelayStats stats) {}
