package io.pathdelay.dictionary;

import io.pathdelay.core.model.DelayRecord;
import java.util.concurrent.TimeUnit;

/** Reads a flow's start and end from whichever of IPFIX's forms of time a template has. */
final class TimeFields {
    private static final long NONE = Long.MIN_VALUE;
    private static final long NTP_TO_UNIX_SECONDS = 2_208_988_800L;
    private static final long MAX_AHEAD_OF_EXPORT_MILLIS = TimeUnit.HOURS.toMillis(1);
    private static final long MAX_BEFORE_EXPORT_MILLIS = TimeUnit.DAYS.toMillis(366);

    private final Edge start;
    private final Edge end;
    private final Slot[] bootTime;
    private final Slot[] durationMillis;
    private final Slot[] durationMicros;

    /** Where a reader is given the result, so that none is allocated. */
    static final class Interval {
        long startMillis;
        long endMillis;
    }

    TimeFields(FieldIndex index) {
        start = new Edge(index, Role.Fact.START, Role.Fact.START_BEFORE_EXPORT_MICROS, Role.Fact.START_UPTIME);
        end = new Edge(index, Role.Fact.END, Role.Fact.END_BEFORE_EXPORT_MICROS, Role.Fact.END_UPTIME);
        bootTime = index.byPreference(Role.Fact.BOOT_TIME);
        durationMillis = index.byPreference(Role.Fact.DURATION_MILLIS);
        durationMicros = index.byPreference(Role.Fact.DURATION_MICROS);
    }

    /** Returns false, and leaves both times absent, if they cannot be true. */
    boolean read(RecordView record, long exportMillis, ExporterOptions options, Interval interval) {
        long startMillis = start.read(record, exportMillis);
        long endMillis = end.read(record, exportMillis);
        if (startMillis == NONE || endMillis == NONE) {
            return readFromUptimeOrDuration(record, startMillis, endMillis, exportMillis, options, interval);
        }
        return set(interval, startMillis, endMillis, exportMillis);
    }

    /** The start that was read, or its uptime, which stays the same in each report even if the boot time is unknown. */
    long startMark(RecordView record, Interval interval) {
        long uptime = record.quietNumber(start.uptime);
        return uptime >= 0 ? uptime : interval.startMillis;
    }

    /** Fills in whichever of the start and the end is {@link #NONE}. */
    private boolean readFromUptimeOrDuration(
            RecordView record,
            long knownStart,
            long knownEnd,
            long exportMillis,
            ExporterOptions options,
            Interval interval) {
        long startUptime = record.number(start.uptime);
        long endUptime = record.number(end.uptime);
        // As an int, the difference is right across the uptime's wrap.
        long duration = startUptime >= 0 && endUptime >= 0 ? (int) (endUptime - startUptime) : duration(record);
        long ownBoot = bootMillis(record, exportMillis);
        long boot = ownBoot == DelayRecord.NO_TIME ? options.bootMillis() : ownBoot;

        long endMillis = knownEnd == NONE ? atUptime(endUptime, boot, exportMillis) : knownEnd;
        if (endMillis == NONE && knownStart == NONE && endUptime >= 0) {
            // Without a boot time only the flow's length is known, so it is taken to end at the export.
            endMillis = exportMillis;
        }
        long startMillis = knownStart;
        if (startMillis == NONE) {
            startMillis = endMillis != NONE && duration != NONE
                    ? endMillis - duration
                    : atUptime(startUptime, boot, exportMillis);
        }
        if (endMillis == NONE && startMillis != NONE && duration != NONE) {
            endMillis = startMillis + duration;
        }
        return set(interval, startMillis, endMillis, exportMillis);
    }

    private static long atUptime(long uptime, long boot, long exportMillis) {
        return uptime < 0 || boot == DelayRecord.NO_TIME ? NONE : nearest(boot + uptime, exportMillis);
    }

    private static boolean set(Interval interval, long startMillis, long endMillis, long exportMillis) {
        boolean possible = isPossible(startMillis, endMillis, exportMillis);
        interval.startMillis = possible && startMillis != NONE ? startMillis : DelayRecord.NO_TIME;
        interval.endMillis = possible && endMillis != NONE ? endMillis : DelayRecord.NO_TIME;
        return possible;
    }

    /** When the exporter started, or {@link DelayRecord#NO_TIME}. */
    long bootMillis(RecordView record, long exportMillis) {
        long millis = absolute(record, bootTime, exportMillis);
        return millis < 0 ? DelayRecord.NO_TIME : millis;
    }

    private static boolean isPossible(long startMillis, long endMillis, long exportMillis) {
        long latest = exportMillis + MAX_AHEAD_OF_EXPORT_MILLIS;
        if (endMillis != NONE
                && (endMillis < Math.max(0, exportMillis - MAX_BEFORE_EXPORT_MILLIS) || endMillis > latest)) {
            return false;
        }
        return startMillis == NONE || (startMillis >= 0 && startMillis <= (endMillis == NONE ? latest : endMillis));
    }

    private long duration(RecordView record) {
        long millis = record.number(durationMillis);
        long micros = millis >= 0 ? RecordView.ABSENT : record.number(durationMicros);
        if (micros >= 0) {
            return micros / 1000;
        }
        return millis >= 0 ? millis : NONE;
    }

    /** Of the values that a 32-bit counter can stand for, the one nearest to the reference. */
    private static long nearest(long counter, long reference) {
        return reference + (int) (counter - reference);
    }

    /** The first time that is there; exporters write 0 for one that they do not know. */
    private static long absolute(RecordView record, Slot[] slots, long exportMillis) {
        for (Slot slot : slots) {
            long value = record.isUsable(slot) ? record.unsigned(slot) : 0;
            if (value != 0) {
                return switch (slot.type()) {
                    case DATE_TIME_SECONDS -> value * 1000;
                    case DATE_TIME_MILLISECONDS -> value < 0 ? Long.MAX_VALUE : value;
                    default -> fromNtp(value, exportMillis);
                };
            }
        }
        return NONE;
    }

    private static long fromNtp(long value, long exportMillis) {
        long seconds = nearest((value >>> 32) - NTP_TO_UNIX_SECONDS, exportMillis / 1000);
        // The fraction of a whole millisecond lies just under it, by up to the 11 bits that microseconds leave out.
        long fraction = (value & 0xffffffffL) + (1 << 11);
        return seconds * 1000 + ((fraction * 1000) >>> 32);
    }

    /** The fields that can give one end of the interval. */
    private static final class Edge {
        private final Slot[] absolute;
        private final Slot[] beforeExportMicros;
        private final Slot[] uptime;

        Edge(FieldIndex index, Role absolute, Role beforeExportMicros, Role uptime) {
            this.absolute = index.byPreference(absolute);
            this.beforeExportMicros = index.byPreference(beforeExportMicros);
            this.uptime = index.byPreference(uptime);
        }

        long read(RecordView record, long exportMillis) {
            long millis = absolute(record, absolute, exportMillis);
            long micros = millis == NONE ? record.number(beforeExportMicros) : RecordView.ABSENT;
            return micros < 0 ? millis : exportMillis + Math.floorDiv(-micros, 1000);
        }
    }
}
