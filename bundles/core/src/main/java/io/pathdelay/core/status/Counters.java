package io.pathdelay.core.status;

import java.util.List;

/** The counters that more than one bundle writes or reads. The others stand beside the code that counts them. */
public final class Counters {
    public static final Counter MESSAGES = Counter.of("messages", "IPFIX messages, malformed ones included");
    public static final Counter MALFORMED_MESSAGES = Counter.problem(
            "malformedMessages", "IPFIX messages that were cut or inconsistent, so that nothing of them is used");
    public static final Counter UNTRUSTED_MESSAGES = Counter.problem(
            "untrustedMessages", "Messages refused unread; add the exporter to trusted.exporters if it is yours");
    public static final Counter FLOW_RECORDS = Counter.of("flowRecords", "Flow records, with or without delay");
    public static final Counter OPTION_RECORDS = Counter.of("optionRecords", "Option records");
    public static final Counter RECOVERED_RECORDS =
            Counter.of("recoveredRecords", "Flow records that were held until their template came");
    public static final Counter DELAY_RECORDS =
            Counter.of("delayRecords", "Flow records with delay, suspect ones included");
    public static final Counter SUSPECT_RECORDS = Counter.problem(
            "suspectRecords", "Records whose delay is impossible, kept out of aggregates; check the routers' clocks");
    public static final Counter PACKETS = Counter.of("packets", "Packets in all flow records (element 2)");
    public static final Counter OCTETS = Counter.of("octets", "Octets in all flow records (element 1)");
    public static final Counter STORED_RECORDS =
            Counter.of("storedRecords", "Delay records that are durable in the store");
    public static final Counter STORE_REFUSED_RECORDS =
            Counter.problem("storeRefusedRecords", "Records that the store would not take; the log has the cause");

    /** What is reported of any input, even when it is 0. */
    public static final List<Counter> OF_INPUT = List.of(
            MESSAGES,
            MALFORMED_MESSAGES,
            FLOW_RECORDS,
            OPTION_RECORDS,
            RECOVERED_RECORDS,
            DELAY_RECORDS,
            SUSPECT_RECORDS,
            PACKETS,
            OCTETS);

    private Counters() {}
}
