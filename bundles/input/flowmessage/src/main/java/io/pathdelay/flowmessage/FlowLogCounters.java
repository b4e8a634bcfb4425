package io.pathdelay.flowmessage;

import io.pathdelay.core.status.Counter;
import io.pathdelay.core.status.Counters;
import io.pathdelay.core.status.ExporterCounters;
import io.pathdelay.core.status.Notes;
import java.util.List;

/** What is counted of OpenNMS's flow messages, beside core's {@link Counters}. */
public final class FlowLogCounters {
    public static final Counter FROM_OPENNMS =
            Counter.of("opennmsMessages", "Flow messages from OpenNMS, one for each record");
    public static final Counter WITHOUT_RAW_VALUES = ExporterCounters.WITHOUT_RAW_VALUES;
    public static final Counter WITHOUT_ADDRESSES = ExporterCounters.WITHOUT_ADDRESSES;
    public static final Counter NOT_IPFIX = ExporterCounters.NOT_IPFIX;
    public static final Counter MALFORMED = Counter.problem(
            "malformedFlowMessages",
            "Messages that are not OpenNMS's flow messages; the adapter belongs on the IPFIX queue only");

    public static final List<Counter> ALL =
            List.of(FROM_OPENNMS, WITHOUT_RAW_VALUES, WITHOUT_ADDRESSES, NOT_IPFIX, MALFORMED);

    /** The topic of the note that stands while an exporter's records lack raw values. */
    public static final String RAW_VALUES_NOTE = Notes.RAW_VALUES;

    private FlowLogCounters() {}
}
