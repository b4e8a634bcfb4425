package io.pathdelay.dictionary;

import io.pathdelay.core.status.Counter;
import io.pathdelay.core.status.ExporterCounters;
import io.pathdelay.core.status.Notes;
import java.util.List;

/** What is counted when fields become records. */
public final class ReadingCounters {
    public static final Counter UNMEASURED_RECORDS = ExporterCounters.UNMEASURED_RECORDS;
    public static final Counter UNUSABLE_DELAY_RECORDS = ExporterCounters.UNUSABLE_DELAY_RECORDS;
    public static final Counter WITHOUT_WEIGHT = ExporterCounters.WITHOUT_WEIGHT;
    public static final Counter UNCERTAIN_WEIGHT = Counter.problem(
            "uncertainWeightRecords",
            "Records weighted by a running total whose earlier reports, if there were any, are not known; export packetDeltaCount (2)");
    public static final Counter PROFILE_OFF_RECORDS = ExporterCounters.PROFILE_OFF_RECORDS;
    public static final Counter SKIPPED_FIELDS = Counter.problem(
            "skippedFields", "Fields whose length or value their type does not allow (the rest of the record is used)");
    public static final Counter IMPOSSIBLE_TIMES = Counter.problem(
            "impossibleTimeRecords", "Records whose start or end cannot be true, and which count at their export time");
    public static final Counter REFUSED_OPTIONS = Counter.problem(
            "refusedOptionValues", "Names and sampling rates from option records that there was no room to remember");

    public static final List<Counter> ALL = List.of(
            UNMEASURED_RECORDS,
            UNUSABLE_DELAY_RECORDS,
            WITHOUT_WEIGHT,
            UNCERTAIN_WEIGHT,
            PROFILE_OFF_RECORDS,
            SKIPPED_FIELDS,
            IMPOSSIBLE_TIMES,
            REFUSED_OPTIONS);

    /** With a profile's name after it, the topic of the note that says to enable that profile. */
    public static final String PROFILE_NOTE = Notes.PROFILE;

    private ReadingCounters() {}
}
