package io.pathdelay.dictionary;

import io.pathdelay.core.status.Counter;

/** What is counted when fields become records. */
public final class ReadingCounters {
    public static final Counter UNMEASURED_RECORDS = Counter.of(
            "unmeasuredRecords",
            "Records with delay fields but no measurement: no packets, or zeros that the profile reads so");
    public static final Counter UNUSABLE_DELAY_RECORDS = Counter.problem(
            "unusableDelayRecords",
            "Records whose delay fields give no figure, as with a sum alone; export packetDeltaCount (2) too");
    public static final Counter PROFILE_OFF_RECORDS = Counter.problem(
            "profileOffRecords",
            "Records that seem to carry delay under a profile that is off; the exporter's note names it");
    public static final Counter SKIPPED_FIELDS = Counter.problem(
            "skippedFields", "Fields whose length or value their type does not allow (the rest of the record is used)");
    public static final Counter IMPOSSIBLE_TIMES = Counter.problem(
            "impossibleTimeRecords", "Records whose start or end cannot be true, and which count at their export time");
    public static final Counter REFUSED_OPTIONS = Counter.problem(
            "refusedOptionValues", "Names and sampling rates from option records that there was no room to remember");

    /** With a profile's name after it, the topic of the note that says to enable that profile. */
    public static final String PROFILE_NOTE = "profile:";

    private ReadingCounters() {}
}
