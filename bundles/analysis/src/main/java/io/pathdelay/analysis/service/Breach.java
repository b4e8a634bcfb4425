package io.pathdelay.analysis.service;

import io.pathdelay.analysis.change.Change;
import org.jspecify.annotations.Nullable;

/**
 * Intervals in a row in which an objective's figure was above its limit.
 *
 * @param hop the one to blame; null if none is known
 */
public record Breach(long from, long to, double worstMicros, Change.@Nullable HopChange hop) {

    Breach blaming(Change.@Nullable HopChange culprit) {
        return new Breach(from, to, worstMicros, culprit);
    }
}
