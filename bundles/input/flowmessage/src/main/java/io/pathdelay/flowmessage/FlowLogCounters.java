package io.pathdelay.flowmessage;

import io.pathdelay.core.status.Counter;
import io.pathdelay.core.status.Counters;
import io.pathdelay.core.status.Notes;

/** What is counted of OpenNMS's flow messages, beside core's {@link Counters}. */
public final class FlowLogCounters {
    public static final Counter FROM_OPENNMS =
            Counter.of("opennmsMessages", "Flow messages from OpenNMS, one for each record");
    public static final Counter WITHOUT_RAW_VALUES = Counter.problem(
            "recordsWithoutRawValues",
            "Records whose delay, if any, OpenNMS has dropped; set includeRawMessage on its IPFIX parsers (pathdelay:setup)");
    public static final Counter WITHOUT_ADDRESSES = Counter.problem(
            "recordsWithoutAddresses",
            "Records that lack an address: OpenNMS stores neither them nor the rest of their batch; send them to the plugin's listener");
    public static final Counter NOT_IPFIX =
            Counter.of("otherFlowMessages", "NetFlow v5 and v9 records, which are skipped");
    public static final Counter MALFORMED = Counter.problem(
            "malformedFlowMessages",
            "Messages that are not OpenNMS's flow messages; the adapter belongs on the IPFIX queue only");

    /** The topic of the note that stands while an exporter's records lack raw values. */
    public static final String RAW_VALUES_NOTE = Notes.RAW_VALUES;

    private FlowLogCounters() {}
}
