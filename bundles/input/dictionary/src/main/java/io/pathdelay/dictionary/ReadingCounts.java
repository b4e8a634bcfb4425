package io.pathdelay.dictionary;

import io.pathdelay.core.status.Counter;
import io.pathdelay.core.status.Counters;
import io.pathdelay.core.status.Tally;

/** Counts in plain fields, so that a shared tally is touched once a message and not once a record. */
final class ReadingCounts {
    long flowRecords;
    long packets;
    long octets;
    long delayRecords;
    long suspect;
    long unmeasured;
    long unusable;
    long withoutWeight;
    long uncertainWeight;
    long profileOff;
    long impossibleTimes;

    void addTo(Tally tally) {
        add(flowRecords, Counters.FLOW_RECORDS, tally);
        add(packets, Counters.PACKETS, tally);
        add(octets, Counters.OCTETS, tally);
        add(delayRecords, Counters.DELAY_RECORDS, tally);
        add(suspect, Counters.SUSPECT_RECORDS, tally);
        add(unmeasured, ReadingCounters.UNMEASURED_RECORDS, tally);
        add(unusable, ReadingCounters.UNUSABLE_DELAY_RECORDS, tally);
        add(withoutWeight, ReadingCounters.WITHOUT_WEIGHT, tally);
        add(uncertainWeight, ReadingCounters.UNCERTAIN_WEIGHT, tally);
        add(profileOff, ReadingCounters.PROFILE_OFF_RECORDS, tally);
        add(impossibleTimes, ReadingCounters.IMPOSSIBLE_TIMES, tally);
    }

    private static void add(long count, Counter counter, Tally tally) {
        if (count != 0) {
            tally.add(counter, count);
        }
    }
}
