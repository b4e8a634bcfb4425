package io.pathdelay.core.pipeline;

import java.util.Collections;
import java.util.List;

/** Tells a sender when it may forget some records. It answers from memory, at once, on any thread. */
public interface Receipt {
    State state();

    /** Done once both are, and lost as soon as either is. */
    default Receipt and(Receipt other) {
        return () -> Collections.min(List.of(state(), other.state()));
    }

    /** From the worst to the best. Each is also a receipt that stays as it is. */
    enum State implements Receipt {
        /** Some may not have arrived, and never will unless they are sent again. */
        LOST,
        PENDING,
        /** Each is where it belongs, or has been turned down for good and counted. None depends on this machine's queues. */
        DONE;

        @Override
        public State state() {
            return this;
        }
    }
}
