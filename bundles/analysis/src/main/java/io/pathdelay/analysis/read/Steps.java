package io.pathdelay.analysis.read;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** Lengths of intervals, in milliseconds. The long ones divide hours or days, so that a store can use roll-ups. */
final class Steps {

    private static final List<Long> ROUND = Stream.of(1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440)
            .map(minutes -> Duration.ofMinutes(minutes).toMillis())
            .toList();
    private static final long DAY = Duration.ofDays(1).toMillis();

    private Steps() {}

    /** The shortest step that cuts a length into at most so many intervals. */
    static long toCut(long length, int intervals, long finest) {
        long needed = (length + intervals - 1) / intervals;
        return needed <= finest ? finest : above(needed - 1);
    }

    static long above(long step) {
        return ROUND.stream().filter(round -> round > step).findFirst().orElse((step / DAY + 1) * DAY);
    }
}
