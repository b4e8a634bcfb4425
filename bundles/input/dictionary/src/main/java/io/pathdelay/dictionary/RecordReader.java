package io.pathdelay.dictionary;

import io.pathdelay.core.model.Delay;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.DimensionValues;
import io.pathdelay.core.model.ExportContext;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.status.CountingTally;
import io.pathdelay.core.status.Tally;
import org.jspecify.annotations.Nullable;

/** Turns fields into delay records. It allocates nothing for a record without delay. Each thread needs its own. */
public final class RecordReader {
    private final RecordView view = new RecordView();
    private final ReadingCounts counts = new ReadingCounts();
    private final TextValues texts = new TextValues();
    private final TimeFields.Interval interval = new TimeFields.Interval();
    private DimensionValues.Builder values = DimensionValues.builder();
    private @Nullable RecordPlan lastWithProfile;
    private boolean reading;

    /** Point this at a record, then call one of the methods that read. */
    public RecordView view() {
        return view;
    }

    /** Counts a flow record, whether or not it has delay. */
    public void count(RecordPlan plan) {
        counts.flowRecords++;
        counts.packets = CountingTally.saturatedSum(counts.packets, Math.max(0, view.number(plan.packets)));
        counts.octets = CountingTally.saturatedSum(counts.octets, Math.max(0, view.number(plan.octets)));
        counts.profileOff += plan.lookalike == null ? 0 : 1;
        if (plan.profileTopic != null) {
            lastWithProfile = plan;
        }
    }

    /**
     * The record's delay with all its context; null if it has none.
     *
     * @param location the OpenNMS monitoring location, if there is one
     */
    public @Nullable DelayRecord read(
            RecordPlan plan, ExportContext context, int ordinal, ExporterOptions options, @Nullable String location) {
        Delay delay = plan.delay == null ? null : plan.delay.read(view, view.quietNumber(plan.packets), counts);
        if (delay == null) {
            return null;
        }
        if (reading) {
            // The last call ended in an exception, and its values must not leak into this record.
            values = DimensionValues.builder();
        }
        reading = true;
        plan.readNode(view, options, values);
        plan.dimensions.read(view, options, texts, values);
        values.set(Dimension.LOCATION, location);
        DimensionValues dimensions = values.build();
        reading = false;

        if (!plan.times.read(view, context.exportTimeMillis(), options, interval)) {
            counts.impossibleTimes++;
        }
        double sampling = plan.sampling.interval(view);
        if (sampling == DelayRecord.NO_SAMPLING) {
            sampling = options.sampling(plan.sampling.selector(view));
        }
        counts.delayRecords++;
        counts.suspect += delay.isSuspect() ? 1 : 0;
        return new DelayRecord(
                context, ordinal, interval.startMillis, interval.endMillis, sampling, delay, dimensions, null);
    }

    /** Remembers what an option record says. It never overrides a value that a flow record has itself. */
    public void learn(RecordPlan plan, long exportMillis, ExporterOptions options, Tally tally) {
        long boot = plan.times.bootMillis(view, exportMillis);
        if (boot != DelayRecord.NO_TIME) {
            options.learnBoot(boot);
        }
        Slot own = view.firstAddress(plan.ownAddress);
        if (own != null) {
            options.learnOwnAddress(new IpAddress(view.addressHigh(own), view.addressLow(own)));
        }
        double sampling = plan.sampling.interval(view);
        boolean hadRoom =
                sampling == DelayRecord.NO_SAMPLING || options.learnSampling(plan.sampling.selector(view), sampling);
        if (!plan.names.learnNames(view, options) || !hadRoom) {
            tally.increment(ReadingCounters.REFUSED_OPTIONS);
        }
    }

    /** Hands over what has been counted since the last call. */
    public void flush(Tally tally) {
        RecordPlan plan = lastWithProfile;
        if (plan != null && plan.profileTopic != null) {
            if (plan.lookalike == null) {
                tally.clearNote(plan.profileTopic);
            } else {
                tally.note(
                        plan.profileTopic,
                        "A template looks like the profile " + plan.lookalike.name()
                                + ", which is off for this exporter");
            }
            lastWithProfile = null;
        }
        counts.flush(tally);
        view.flush(tally);
    }
}
