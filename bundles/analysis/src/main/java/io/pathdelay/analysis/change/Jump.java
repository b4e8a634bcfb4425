package io.pathdelay.analysis.change;

import io.pathdelay.analysis.path.LinkKey;
import org.jspecify.annotations.Nullable;

/**
 * A lasting rise or fall of one link's delay.
 *
 * @param end when it was back; null if it is not
 * @param normal the value, between the two levels, past which it counts as back
 */
record Jump(Levels levels, long time, @Nullable Long end, double before, double after, double normal) {

    LinkKey link() {
        return levels.link().key();
    }

    double size() {
        return after - before;
    }

    long until() {
        return end == null ? Long.MAX_VALUE : end;
    }

    Change.HopChange hop() {
        return new Change.HopChange(
                link(), before, after, new Change.Recovery(levels.link().identity(), normal, after > before));
    }
}
