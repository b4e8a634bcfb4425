package io.pathdelay.core.alarms;

import java.io.IOException;
import java.util.List;

/**
 * A way to announce alarms. Publish one as a service, and it is sent every raise and clear, in order and at least once,
 * from a thread of its own. Of the instances that share their alarms, one sends at a time.
 */
public interface AlarmChannel {
    /** Names its part in the status, its counters, and the stored record of what it has sent. */
    String name();

    Readiness readiness();

    /** One line for the status: where alarms go, or why they do not. */
    String describe();

    /**
     * Sends one message.
     *
     * @return false if the receiver refuses this message for good
     * @throws IOException if it should be sent again later
     */
    boolean send(AlarmMessage message) throws IOException;

    /** Whether the receiver forgets an alarm that is not repeated. */
    default boolean needsRepeats() {
        return false;
    }

    /** Called once a minute with the raises of all open alarms, if the channel needs it. */
    default void repeat(List<AlarmMessage> open) throws IOException {}

    enum Readiness {
        READY,
        /** It sends, but not everywhere that it should. */
        DEGRADED,
        /** The operator has not set it up. */
        OFF,
        /** This instance cannot send, and relies on another that shares its alarms. */
        ELSEWHERE
    }
}
