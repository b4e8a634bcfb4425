package io.pathdelay.analysis.path;

import io.pathdelay.analysis.read.Sample;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One flow in one interval.
 *
 * @param samples one for each hop; null where the report was lost or is late
 */
public record Observation(long time, List<@Nullable Sample> samples) {

    public @Nullable Double cumulative(int hop) {
        Sample sample = samples.get(hop);
        return sample == null ? null : sample.mean();
    }

    public @Nullable Sample last() {
        return samples.get(samples.size() - 1);
    }
}
