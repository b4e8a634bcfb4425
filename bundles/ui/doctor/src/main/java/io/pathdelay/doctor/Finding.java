package io.pathdelay.doctor;

import io.pathdelay.core.format.Formats;
import io.pathdelay.core.status.Counter;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.view.Tree;
import org.jspecify.annotations.Nullable;

/** Something that the doctor has seen, and what to do about it, if anything. */
record Finding(
        PartStatus.State state, String finding, @Nullable String advice) {
    static Finding ok(String finding) {
        return new Finding(PartStatus.State.OK, finding, null);
    }

    static Finding warning(String finding, @Nullable String advice) {
        return new Finding(PartStatus.State.WARNING, finding, advice);
    }

    /** A problem counter's description is what it counts, and after a semicolon what to do. */
    static Finding of(Counter counter, long count) {
        String[] parts = counter.description().split("; ", 2);
        return warning(
                Formats.count(count) + " " + counter.name() + ": " + parts[0],
                parts.length < 2 ? null : Character.toUpperCase(parts[1].charAt(0)) + parts[1].substring(1));
    }

    Tree view() {
        return new Tree().put("state", state).put("finding", finding).put("advice", advice);
    }
}
