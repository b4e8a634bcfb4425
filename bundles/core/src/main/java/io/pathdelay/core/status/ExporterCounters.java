package io.pathdelay.core.status;

/** The counters that optional bundles keep for an exporter, and that the doctor reads. */
public final class ExporterCounters {
    public static final Counter UNMEASURED_RECORDS = Counter.of(
            "unmeasuredRecords",
            "Records with delay fields but no measurement: no packets, or zeros that the profile reads so");
    public static final Counter UNUSABLE_DELAY_RECORDS = Counter.problem(
            "unusableDelayRecords",
            "Records whose delay fields give no figure, as with a sum alone; export packetDeltaCount (2) too");
    public static final Counter PROFILE_OFF_RECORDS = Counter.problem(
            "profileOffRecords",
            "Records that seem to carry delay under a profile that is off; the exporter's note names it");
    public static final Counter WITHOUT_WEIGHT = Counter.problem(
            "recordsWithoutWeight",
            "Records without a packet count, so that each weighs one packet in a mean, or nothing if it has no mean; export packetDeltaCount (2)");
    public static final Counter WITHOUT_RAW_VALUES = Counter.problem(
            "recordsWithoutRawValues",
            "Records whose delay, if any, OpenNMS has dropped; set includeRawMessage on its IPFIX parsers (pathdelay:setup)");
    public static final Counter WITHOUT_ADDRESSES = Counter.problem(
            "recordsWithoutAddresses",
            "Records that lack an address: OpenNMS stores neither them nor the rest of their batch; send them to the plugin's listener");
    public static final Counter NOT_IPFIX =
            Counter.of("otherFlowMessages", "NetFlow v5 and v9 records, which are skipped");
    public static final Counter NETFLOW_9_MESSAGES = Counter.problem(
            "netflow9Messages", "NetFlow v9 messages, which are skipped; set the exporter to IPFIX (version 10)");
    public static final Counter ENRICHED =
            Counter.of("enrichedRecords", "Records whose delay is on their flow document");
    public static final Counter DOCUMENT_NOT_FOUND = Counter.problem(
            "documentNotFoundRecords",
            "Records whose flow document never appeared; check that OpenNMS stores flows in this cluster, under this index prefix, and that our user may read them");

    private ExporterCounters() {}
}
