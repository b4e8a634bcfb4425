package io.pathdelay.ipfix;

import io.pathdelay.core.status.Counter;
import io.pathdelay.core.status.Counters;
import io.pathdelay.core.status.ExporterCounters;
import java.util.List;

/** What the decoder counts, beside core's {@link Counters}. */
public final class IpfixCounters {
    public static final Counter NETFLOW_9_MESSAGES = ExporterCounters.NETFLOW_9_MESSAGES;
    public static final Counter OTHER_PACKETS = Counter.of("otherPackets", "Packets that are not IPFIX");
    public static final Counter TEMPLATES = Counter.of("templates", "Template records, repeats included");
    public static final Counter REJECTED_TEMPLATES = Counter.problem(
            "rejectedTemplates",
            "Templates that describe no usable record, so that their id is unknown until a valid one comes");
    public static final Counter EVICTED_TEMPLATES = Counter.of(
            "evictedTemplates",
            "Templates forgotten, longest unused first, to make room for newer ones of the same exporter");
    public static final Counter REFUSED_TEMPLATES =
            Counter.problem("refusedTemplates", "Templates that there was no room for; give the JVM more heap");
    public static final Counter HELD_SETS = Counter.of("heldSets", "Data sets that came before their template");
    public static final Counter SETS_WITHOUT_TEMPLATE = Counter.problem(
            "setsWithoutTemplate",
            "Data sets dropped because no template for them came in time; have the exporter send templates more often");
    public static final Counter RESERVED_SETS =
            Counter.problem("reservedSets", "Sets with a reserved id, which are skipped");
    public static final Counter ODD_PADDING = Counter.problem(
            "oddlyPaddedSets",
            "Data sets with bytes left over that are not zeros: harmless, unless the template is out of date");
    public static final Counter UNREADABLE_LISTS = Counter.problem(
            "unreadableLists",
            "Sub-template lists that are cut, nested too deeply or lack their template (the rest of the record is used)");
    public static final Counter WITHOUT_ROUTER = Counter.problem(
            "recordsWithoutRouter",
            "Records that count under their relay's address, because their session has not named its router; export exporterIPv4Address (130) in each record, or options more often");
    public static final Counter DUPLICATE_MESSAGES = Counter.of(
            "duplicateMessages", "Further copies of a message in a capture, as from a second interface or a repeater");
    public static final Counter MISSED_RECORDS = Counter.problem(
            "missedRecords",
            "Records that never arrived, by the sequence numbers; look for loss on the way and at socketDrops");
    public static final Counter MISSED_MESSAGES = Counter.problem(
            "missedMessages",
            "Messages that never arrived, from exporters that number messages; look for loss on the way and at socketDrops");
    public static final Counter REFUSED_MESSAGES = Counter.problem(
            "refusedMessages",
            "Messages from a new exporter while the table of exporters is full; narrow trusted.exporters");

    /** The counters of what is lost or amiss, to be shown from the start. */
    public static final List<Counter> PROBLEMS = List.of(
            NETFLOW_9_MESSAGES,
            REJECTED_TEMPLATES,
            REFUSED_TEMPLATES,
            SETS_WITHOUT_TEMPLATE,
            RESERVED_SETS,
            ODD_PADDING,
            UNREADABLE_LISTS,
            WITHOUT_ROUTER,
            MISSED_RECORDS,
            MISSED_MESSAGES,
            REFUSED_MESSAGES);

    private IpfixCounters() {}
}
