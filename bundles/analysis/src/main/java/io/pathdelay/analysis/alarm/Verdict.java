package io.pathdelay.analysis.alarm;

/** How the thing that an open alarm is about stands now. */
enum Verdict {
    FAULTY("", 0),
    WELL("it is back to normal", 1),
    SETTLED("the path has been steady since", 1),
    MISTAKEN("more data showed it to be a fault of another kind", 0),
    /** Clearing at once would make the alarm flap. */
    BARELY_WELL("it has stayed just within its limit", 6),
    UNKNOWN("it is no longer measured", 6),
    REMOVED("the objective was removed", 0),
    NEW_NORMAL("it has lasted a day, and is now the baseline", 0);

    final String reason;

    /** How many times {@code alarms.clear.after} the fault must have been gone. */
    final int patience;

    Verdict(String reason, int patience) {
        this.reason = reason;
        this.patience = patience;
    }
}
