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
    long profileOff;
    long impossibleTimes;

    void flush(Tally tally) {
        flowRecords = move(flowRecords, Counters.FLOW_RECORDS, tally);
        packets = move(packets, Counters.PACKETS, tally);
        octets = move(octets, Counters.OCTETS, tally);
        delayRecords = move(delayRecords, Counters.DELAY_RECORDS, tally);
        suspect = move(suspect, Counters.SUSPECT_RECORDS, tally);
        unmeasured = move(unmeasured, ReadingCounters.UNMEASURED_RECORDS, tally);
        unusable = move(unusable, ReadingCounters.UNUSABLE_DELAY_RECORDS, tally);
        profileOff = move(profileOff, ReadingCounters.PROFILE_OFF_RECORDS, tally);
        impossibleTimes = move(impossibleTimes, ReadingCounters.IMPOSSIBLE_TIMES, tally);
    }

    private static long move(long count, Counter counter, Tally tally) {
        if (count != 0) {
            tally.add(counter, count);
        }
        return 0;
    }
}
