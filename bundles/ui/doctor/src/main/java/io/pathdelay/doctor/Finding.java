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

    static Finding of(Counter counter, long count) {
        return warning(
                Formats.count(count) + " " + counter.name() + ": " + counter.cause(),
                counter.advice()
                        .map(text -> Character.toUpperCase(text.charAt(0)) + text.substring(1))
                        .orElse(null));
    }

    Tree view() {
        return new Tree().put("state", state).put("finding", finding).put("advice", advice);
    }
}
