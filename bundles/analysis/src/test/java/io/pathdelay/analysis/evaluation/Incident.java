package io.pathdelay.analysis.evaluation;

import java.util.Locale;

/**
 * Something that goes wrong on a link, or with the clock at its far end. Times are in seconds.
 *
 * @param micros how much it adds
 * @param target the customer or the bundle member that alone suffers
 * @param on for how long each spell of congestion lasts
 * @param period how often a spell comes
 */
record Incident(Kind kind, Link link, int start, double micros, int target, int on, int period) {

    static final int RAMP_SECONDS = 2 * 3600;
    static final int SPELLS_SECONDS = 30 * 60;

    enum Kind {
        CONGESTION("shift"),
        ONE_CUSTOMER("shift"),
        ONE_MEMBER("shift"),
        DRIFT("shift"),
        INTERMITTENT("shift"),
        /** One packet in 500 waits. */
        MICROBURSTS("burst"),
        DROP("drop"),
        FAILURE("path"),
        CLOCK_JUMP("clock");

        /** The kind of change that tells of it. */
        final String change;

        Kind(String change) {
            this.change = change;
        }

        /** Whether it has no moment by which it must show. */
        boolean isGradual() {
            return this == DRIFT || this == INTERMITTENT || this == MICROBURSTS;
        }
    }

    boolean hits(Demand demand) {
        return switch (kind) {
            case ONE_CUSTOMER -> demand.customer() == target;
            case ONE_MEMBER -> demand.member(link) == target;
            default -> true;
        };
    }

    /** The mean of what it adds between the two times. */
    double microsBetween(double from, double to) {
        return micros * (secondsInForce(to) - secondsInForce(from)) / (to - from);
    }

    private double secondsInForce(double until) {
        double since = Math.max(0, until - start);
        double ramp = Math.min(since, RAMP_SECONDS);
        double spells = Math.min(since, SPELLS_SECONDS);
        return switch (kind) {
            case DRIFT -> ramp * ramp / (2 * RAMP_SECONDS) + since - ramp;
            case INTERMITTENT -> Math.floor(spells / period) * on + Math.min(spells % period, on);
            case DROP -> until - since;
            default -> since;
        };
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%s on %s at %s, %.0f us", kind, link, Scenario.time(start), micros)
                + (kind == Kind.INTERMITTENT ? " for " + on + " s in " + period : "");
    }
}
