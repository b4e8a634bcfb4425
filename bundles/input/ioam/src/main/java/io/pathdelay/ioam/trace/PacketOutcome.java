package io.pathdelay.ioam.trace;

import io.pathdelay.core.status.Counter;

/** What became of a packet that has an IOAM option. Each such packet is counted under exactly one outcome. */
public enum PacketOutcome {
    MEASURED(Counter.of("ioamMeasuredPackets", "IOAM packets whose delay was measured")),
    CUT(Counter.problem(
            "ioamCutPackets",
            "IOAM packets that were cut off inside the trace; capture or sample at least 400 bytes of each")),
    MALFORMED(Counter.problem(
            "ioamMalformedPackets", "IOAM packets whose trace has lengths that do not fit its type or its header")),
    OTHER_OPTION(Counter.problem(
            "ioamOtherOptionPackets", "IOAM packets without a pre-allocated trace, the only option that is read")),
    MISSING_FIELDS(Counter.problem(
            "ioamMissingFieldPackets",
            "IOAM packets whose trace type lacks the node id, the seconds or the fraction; use a type like 0xf00000")),
    TOO_FEW_STAMPS(Counter.problem(
            "ioamUnstampedPackets",
            "IOAM packets in which fewer than two nodes wrote an id and a time; give each node an id, the"
                    + " namespace and room in the trace")),
    WRONG_TIME_FORMAT(Counter.problem(
            "ioamTimeFormatPackets",
            "IOAM packets whose times cannot be in their namespace's format; correct ioam.time.formats")),
    CLOCKS_APART(Counter.problem(
            "ioamClockPackets", "IOAM packets whose times are over 35 minutes apart; set the nodes' clocks"));

    @SuppressWarnings("ImmutableEnumChecker") // A counter is only a name and a description.
    private final Counter counter;

    PacketOutcome(Counter counter) {
        this.counter = counter;
    }

    public Counter counter() {
        return counter;
    }
}
