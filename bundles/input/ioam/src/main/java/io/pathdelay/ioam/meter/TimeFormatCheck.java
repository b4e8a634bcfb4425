package io.pathdelay.ioam.meter;

import io.pathdelay.core.text.Text;
import io.pathdelay.ioam.trace.TraceReader;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Notices times that are not in their namespace's format, since they would give wrong delays. */
final class TimeFormatCheck {
    private static final long YEAR_SECONDS = Duration.ofDays(366).toSeconds();
    private static final int MAX_DOUBTED_NODES = 1024;

    /** A few damaged packets do not put a node's other times in doubt. */
    private static final int TOLERATED_STRIKES = 3;

    private static final int MAX_STRIKES = 2000;
    private static final int SECONDS_TO_SUSPECT_POSIX = 20;

    private record Node(int namespace, long id) {}

    private record Mismatch(Node node, long seconds, long fraction, TimeFormat configured, TimeFormat likely) {}

    /** Seconds in a row in which no fraction of a PTP namespace has reached a million. */
    private record SmallFractions(long lastSecond, int seconds) {}

    /**
     * One PTP time in a thousand has a fraction that POSIX allows too, and would give a delay a thousand times too
     * long. So an impossible time is a strike against its node, and only a possible one takes a strike away.
     */
    private final Map<Node, Integer> strikes = new HashMap<>();

    private final Map<Integer, SmallFractions> smallFractions = new HashMap<>();
    private @Nullable Mismatch lastMismatch;

    /** Whether a time in this format is within a year of a time that the collector knows. */
    static boolean isNear(TimeFormat format, long seconds, long referenceMillis) {
        return Math.abs(format.unixSeconds(seconds) - referenceMillis / 1000) < YEAR_SECONDS;
    }

    /** @param referenceMillis when the packet was captured or exported */
    boolean accepts(TraceReader trace, TimeFormat format, long referenceMillis) {
        boolean accepted = true;
        for (int hop = 0; hop < trace.hops().size(); hop++) {
            long seconds = trace.seconds(hop);
            long fraction = trace.fraction(hop);
            if (!isPossible(format, seconds, fraction, referenceMillis)) {
                Node node = nodeOf(trace, hop);
                lastMismatch =
                        new Mismatch(node, seconds, fraction, format, likelyFormat(seconds, fraction, referenceMillis));
                addStrike(node);
                accepted = false;
            } else if (!strikes.isEmpty()) {
                accepted &= removeStrike(nodeOf(trace, hop)) < TOLERATED_STRIKES;
            }
        }
        if (format == TimeFormat.PTP) {
            watchForPosix(trace.namespace(), trace.seconds(0), trace.fraction(0));
        }
        return accepted;
    }

    /** Why the last packet was refused. */
    Optional<String> refusal() {
        return Optional.ofNullable(lastMismatch)
                .map(found -> "Node " + found.node().id() + " of IOAM namespace "
                        + found.node().namespace()
                        + " wrote the seconds " + found.seconds() + " and the fraction " + found.fraction()
                        + ", which cannot be " + found.configured() + " time. It looks like " + found.likely() + "; "
                        + cure(found.node().namespace(), found.likely()));
    }

    /** Every POSIX time is a possible PTP time, so that mistake can only be suspected. */
    Optional<String> suspicion() {
        return smallFractions.entrySet().stream()
                .filter(namespace -> namespace.getValue().seconds() >= SECONDS_TO_SUSPECT_POSIX)
                .map(Map.Entry::getKey)
                .min(Integer::compare)
                .map(namespace -> "The times of IOAM namespace " + namespace + " are read as PTP, but look like POSIX,"
                        + " which would make its delays wrong; if so, " + cure(namespace, TimeFormat.POSIX));
    }

    private static String cure(int namespace, TimeFormat format) {
        return "put '" + namespace + " " + Text.camelCase(format) + "' in ioam.time.formats";
    }

    /** A clock that was never set has some other epoch. It is no mismatch, and its delays may well be right. */
    private static boolean isPossible(TimeFormat format, long seconds, long fraction, long referenceMillis) {
        TimeFormat otherEpoch = format == TimeFormat.NTP ? TimeFormat.POSIX : TimeFormat.NTP;
        return format.allows(fraction) && !isNear(otherEpoch, seconds, referenceMillis);
    }

    private static TimeFormat likelyFormat(long seconds, long fraction, long referenceMillis) {
        if (isNear(TimeFormat.NTP, seconds, referenceMillis) || !TimeFormat.PTP.allows(fraction)) {
            return TimeFormat.NTP;
        }
        return TimeFormat.POSIX.allows(fraction) ? TimeFormat.POSIX : TimeFormat.PTP;
    }

    private static Node nodeOf(TraceReader trace, int hop) {
        return new Node(trace.namespace(), trace.hops().get(hop).node());
    }

    private void addStrike(Node node) {
        if (strikes.size() < MAX_DOUBTED_NODES || strikes.containsKey(node)) {
            strikes.merge(node, 1, (count, one) -> Math.min(MAX_STRIKES, count + one));
        }
    }

    /** Returns how many are left. */
    private int removeStrike(Node node) {
        Integer left = strikes.computeIfPresent(node, (key, count) -> count == 1 ? null : count - 1);
        return left == null ? 0 : left;
    }

    private void watchForPosix(int namespace, long second, long fraction) {
        if (!TimeFormat.POSIX.allows(fraction)) {
            smallFractions.remove(namespace);
            return;
        }
        SmallFractions run = smallFractions.getOrDefault(namespace, new SmallFractions(0, 0));
        if (run.lastSecond() != second && run.seconds() < SECONDS_TO_SUSPECT_POSIX) {
            smallFractions.put(namespace, new SmallFractions(second, run.seconds() + 1));
        }
    }
}
