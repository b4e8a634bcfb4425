package io.pathdelay.simulator.model;

import java.time.Instant;

/** Something that goes wrong on a link while {@code from <= t < to}: the truth that an analysis should find. */
public sealed interface Incident {
    Link link();

    Instant from();

    Instant to();

    default boolean isActive(Instant time) {
        return !time.isBefore(from()) && time.isBefore(to());
    }

    /** The link is down in both directions, and traffic goes around it. */
    record Failure(Link link, Instant from, Instant to) implements Incident {
        boolean cuts(Link other) {
            return link.equals(other)
                    || (link.from().equals(other.to()) && link.to().equals(other.from()));
        }
    }

    /** Packets queue for the link, on average that long. */
    record Congestion(Link link, Instant from, Instant to, int addedMicros) implements Incident {}
}
