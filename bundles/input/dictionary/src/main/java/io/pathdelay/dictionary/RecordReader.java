package io.pathdelay.dictionary;

import io.pathdelay.core.model.Delay;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.DimensionValues;
import io.pathdelay.core.model.ExportContext;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.packets.PacketSample;
import io.pathdelay.core.status.CountingTally;
import io.pathdelay.core.status.Tally;
import org.jspecify.annotations.Nullable;

/** Turns fields into delay records. It allocates nothing for a record without delay. Each thread needs its own. */
public final class RecordReader {
    private final RecordView view = new RecordView();
    private final TextValues texts = new TextValues();
    private final TimeFields.Interval interval = new TimeFields.Interval();
    private final RelayedRouters routers = new RelayedRouters();
    private final RunningTotals totals;
    private final VrfNames vrfNames;
    private ReadingCounts senderCounts = new ReadingCounts();

    /** The router that {@link #routerCounts} are of. */
    private @Nullable IpAddress countedRouter;

    private ReadingCounts routerCounts = senderCounts;
    private DimensionValues.Builder values = DimensionValues.builder();
    private @Nullable RecordPlan lastWithProfile;
    private boolean reading;

    public RecordReader() {
        this(new RunningTotals(), new VrfNames());
    }

    private RecordReader(RunningTotals totals, VrfNames vrfNames) {
        this.totals = totals;
        this.vrfNames = vrfNames;
    }

    /** A reader that shares with this one what earlier records have told: running totals and the names of VRFs. */
    public RecordReader forAnotherThread() {
        return new RecordReader(totals, vrfNames);
    }

    /** Point this at a record, then call one of the methods that read. */
    public RecordView view() {
        return view;
    }

    /** Counts a flow record, whether or not it has delay, for an input that has no option records. */
    public void count(RecordPlan plan) {
        count(plan, ExporterOptions.NONE);
    }

    /** Counts a flow record, whether or not it has delay. */
    public void count(RecordPlan plan, ExporterOptions options) {
        ReadingCounts counts = senderCounts;
        if (plan.isRelayed()) {
            counts = countsOf(plan, router(plan, options));
        } else if (plan.namesRouter()) {
            routers.watch(view, plan);
        }
        counts.flowRecords++;
        counts.packets = CountingTally.saturatedSum(counts.packets, Math.max(0, view.number(plan.packets)));
        counts.octets = CountingTally.saturatedSum(counts.octets, Math.max(0, view.number(plan.octets)));
        counts.profileOff += plan.lookalike == null ? 0 : 1;
        if (plan.profileTopic != null) {
            lastWithProfile = plan;
        }
    }

    /** The router that a relay's record is from, by the record or else the options; null if neither says. */
    public @Nullable IpAddress router(RecordPlan plan, ExporterOptions options) {
        IpAddress named = routers.named(view, plan);
        return named == null ? options.ownAddress() : named;
    }

    /**
     * The record's delay with all its context; null if it has none.
     *
     * @param location the OpenNMS monitoring location, if there is one
     */
    public @Nullable DelayRecord read(
            RecordPlan plan, ExportContext context, int ordinal, ExporterOptions options, @Nullable String location) {
        DelayFields delayFields = plan.delay;
        if (delayFields == null) {
            return null;
        }
        IpAddress router = plan.isRelayed() ? router(plan, options) : null;
        IpAddress node = router == null ? plan.sender : router;
        ReadingCounts counts = countsOf(plan, router);
        boolean timesArePossible = plan.times.read(view, context.exportTimeMillis(), options, interval);

        long packets = plan.weight.delta(view);
        if (packets == RecordView.ABSENT) {
            packets = delayFields.checkedPackets(view, packetsFromTotal(plan, context, ordinal, router, counts));
        }
        Delay delay = delayFields.read(view, packets, counts);
        if (delay == null) {
            return null;
        }
        DimensionValues dimensions = dimensions(plan, node, options, location);
        double sampling = plan.sampling.ofFlow(view, context.templateId(), options);

        counts.delayRecords++;
        counts.suspect += delay.isSuspect() ? 1 : 0;
        counts.impossibleTimes += timesArePossible ? 0 : 1;
        return new DelayRecord(
                context, ordinal, interval.startMillis, interval.endMillis, sampling, delay, dimensions, null);
    }

    /** The packet that the record holds the start of; null if it holds none. It is valid until the view moves. */
    public @Nullable PacketSample sample(RecordPlan plan, ExportContext context, ExporterOptions options) {
        SectionFields section = plan.section;
        return section == null
                ? null
                : section.sample(view, context, plan.sampling.ofFlow(view, context.templateId(), options));
    }

    /** The observation domain that an option record speaks of, which need not be its message's. */
    public long domainOfOption(RecordPlan plan, long messageDomain) {
        long named = plan.options.domain(view);
        return named < 0 ? messageDomain : named;
    }

    /** The router that a relay's option record gives names or sampling for; null if it speaks for its whole session. */
    public @Nullable IpAddress routerOfOption(RecordPlan plan) {
        return plan.isRelayed() && (plan.options.hasNames() || plan.sampling.hasRate())
                ? routers.named(view, plan)
                : null;
    }

    /** Remembers only which router an option record names. */
    public void learnAddress(RecordPlan plan, ExporterOptions options) {
        IpAddress own = routers.named(view, plan);
        if (own != null) {
            options.learnOwnAddress(own);
        }
        if (!plan.isRelayed()) {
            routers.watch(view, plan);
        }
    }

    /** Remembers what an option record says. It never overrides a value that a flow record has itself. */
    public void learn(RecordPlan plan, long exportMillis, ExporterOptions options, Tally tally) {
        learnAddress(plan, options);
        long boot = plan.times.bootMillis(view, exportMillis);
        if (boot != DelayRecord.NO_TIME) {
            options.learnBoot(boot);
        }
        double sampling = plan.sampling.interval(view);
        boolean hadRoom = sampling == DelayRecord.NO_SAMPLING
                || options.learnSampling(plan.sampling.scopeOfOption(view), sampling);
        if (!plan.options.learnNames(view, options) || !hadRoom) {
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
        senderCounts.addTo(tally);
        senderCounts = new ReadingCounts();
        routers.flush(tally);
        countedRouter = null;
        view.flush(tally);
    }

    private ReadingCounts countsOf(RecordPlan plan, @Nullable IpAddress router) {
        if (router == null || router.equals(plan.sender)) {
            return senderCounts;
        }
        if (!router.equals(countedRouter)) {
            countedRouter = router;
            routerCounts = routers.countsOf(router);
        }
        return routerCounts;
    }

    private long packetsFromTotal(
            RecordPlan plan, ExportContext context, int ordinal, @Nullable IpAddress router, ReadingCounts counts) {
        long total = plan.weight.total(view);
        if (total == RecordView.ABSENT) {
            return RecordView.ABSENT;
        }
        RunningTotals.Flow flow = new RunningTotals.Flow(
                router == null ? plan.sender : router,
                router == null && plan.isRelayed() ? context.port() : 0,
                context.domain(),
                context.templateId(),
                ordinal >= RecordPlan.REVERSE_ORDINAL,
                plan.weight.flowHash(view));
        RunningTotals.Report report = new RunningTotals.Report(
                total,
                plan.times.startMark(view, interval),
                interval.startMillis,
                interval.endMillis,
                context,
                plan.weight.hasEnded(view));
        return totals.packetsOf(flow, report, counts);
    }

    private DimensionValues dimensions(
            RecordPlan plan, @Nullable IpAddress node, ExporterOptions options, @Nullable String location) {
        if (reading) {
            // The last call ended in an exception, and its values must not leak into this record.
            values = DimensionValues.builder();
        }
        reading = true;
        plan.dimensions.read(view, node, options, texts, vrfNames, values);
        values.set(Dimension.LOCATION, location);
        reading = false;
        return values.build();
    }
}
