package io.pathdelay.ipfix;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.ExportContext;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.names.NodeInterface;
import io.pathdelay.core.packets.PacketSample;
import io.pathdelay.core.status.Counters;
import io.pathdelay.core.status.Tally;
import io.pathdelay.dictionary.Catalogue;
import io.pathdelay.dictionary.ExporterOptions;
import io.pathdelay.dictionary.Profile;
import io.pathdelay.dictionary.ReadingCounters;
import io.pathdelay.dictionary.RecordPlan;
import io.pathdelay.dictionary.RecordReader;
import org.jspecify.annotations.Nullable;

/** Runs a template's plan over the records of a data set. */
final class SetReader {
    private final RecordReader reader = new RecordReader();
    private final Positions positions = new Positions(Limits.MAX_FIELDS_PER_TEMPLATE);
    private final DecoderOutput output;
    private final NestedRecords nested;

    SetReader(DecoderOutput output) {
        this.output = output;
        this.nested = new NestedRecords(reader, output);
    }

    /** Reads a set that fits its template, and returns the number of records. */
    int read(DataSet set, Template template, ExporterState exporter, Catalogue catalogue) {
        RecordPlan plan = template.plan(catalogue);
        return template.layout.options
                ? readOptions(set, template.layout, plan, exporter)
                : readFlows(set, template, plan, exporter, catalogue);
    }

    void flush(Tally tally) {
        reader.flush(tally);
    }

    /** Null if the plan has no delay. */
    static @Nullable ExportContext contextOf(DataSet set, @Nullable RecordPlan plan, ExporterState exporter) {
        Profile profile = plan == null ? null : plan.profile();
        return profile == null ? null : context(set, exporter, profile.name());
    }

    void publishNames(@Nullable IpAddress node, ExporterOptions options) {
        if (node != null) {
            options.takeNewInterfaceNames()
                    .forEach((ifIndex, name) -> output.interfaceName(new NodeInterface(node, ifIndex), name));
        }
    }

    private int readFlows(
            DataSet set, Template template, RecordPlan plan, ExporterState exporter, Catalogue catalogue) {
        Layout layout = template.layout;
        RecordPlan reverse = plan.reverse();
        ExportContext context = contextOf(set, plan, exporter);
        ExportContext reverseContext = contextOf(set, reverse, exporter);
        ExportContext sampleContext = context == null && plan.hasSection() ? context(set, exporter, "") : null;
        boolean hasLists = template.listFields().length > 0 && context == null;
        OptionScope scope = OptionScope.of(set.key().stream(), set.header().domain(), plan.isRelayed());
        ExporterOptions ofSession = exporter.options.forFlows(scope);
        boolean byRouter = plan.isRelayed() && exporter.options.hasRouterScopes();

        int count = 0;
        int at = set.from();
        for (; set.to() - at >= layout.minLength; count++) {
            int ordinal = at - set.messageStart();
            at = pointAt(set, layout, at, hasLists);
            ExporterOptions options =
                    byRouter ? exporter.options.forFlows(scope.forRouter(reader.router(plan, ofSession))) : ofSession;
            reader.count(plan, options);
            if (context != null) {
                emit(reader.read(plan, context, ordinal, options, null));
            }
            if (reverse != null && reverseContext != null) {
                emit(reader.read(reverse, reverseContext, ordinal + RecordPlan.REVERSE_ORDINAL, options, null));
            }
            PacketSample sample = sampleContext == null ? null : reader.sample(plan, sampleContext, options);
            if (sample != null) {
                output.sample(sample, exporter.tally);
            }
            if (hasLists) {
                nested.read(set, template, positions, exporter, options, catalogue);
            }
        }
        checkPadding(set, at, exporter);
        if (context != null && lacksRouter(plan, ofSession, exporter)) {
            exporter.tally.add(IpfixCounters.WITHOUT_ROUTER, count);
        }
        return count;
    }

    private int readOptions(DataSet set, Layout layout, RecordPlan plan, ExporterState exporter) {
        int count = 0;
        int at = set.from();
        for (; set.to() - at >= layout.minLength; count++) {
            at = pointAt(set, layout, at, false);
            long domain = reader.domainOfOption(plan, set.header().domain());
            OptionScope session = OptionScope.of(set.key().stream(), domain, plan.isRelayed());
            IpAddress router = reader.routerOfOption(plan);
            if (router != null) {
                exporter.options.learn(session, options -> reader.learnAddress(plan, options));
            }
            ExporterOptions learnt = exporter.options.learn(
                    session.forRouter(router),
                    options -> reader.learn(plan, set.header().exportMillis(), options, exporter.tally));
            if (learnt == null) {
                exporter.tally.increment(ReadingCounters.REFUSED_OPTIONS);
            } else {
                publishNames(plan.node(learnt), learnt);
            }
        }
        checkPadding(set, at, exporter);
        exporter.tally.add(Counters.OPTION_RECORDS, count);
        return count;
    }

    /** Points the reader at the record that starts here, and returns its end. */
    private int pointAt(DataSet set, Layout layout, int at, boolean needsPositions) {
        if (layout.fixed && !needsPositions) {
            reader.view().pointAt(set.data(), at, layout.offsets, layout.lengths);
            return at + layout.minLength;
        }
        reader.view().pointAt(set.data(), 0, positions.offsets, positions.lengths);
        return positions.locate(layout, set.data(), at, set.to());
    }

    private void emit(@Nullable DelayRecord record) {
        if (record != null) {
            output.record(record);
        }
    }

    /** Whether a relay has named routers, but none for this session. */
    private static boolean lacksRouter(RecordPlan plan, ExporterOptions options, ExporterState exporter) {
        return plan.isRelayed()
                && exporter.options.knowsRouters()
                && !plan.namesRouter()
                && options.ownAddress() == null;
    }

    private static void checkPadding(DataSet set, int at, ExporterState exporter) {
        if (!TemplateSet.isZeros(set.data(), at, set.to())) {
            exporter.tally.increment(IpfixCounters.ODD_PADDING);
        }
    }

    private static ExportContext context(DataSet set, ExporterState exporter, String profile) {
        MessageHeader header = set.header();
        return new ExportContext(
                exporter.address,
                set.key().stream().port(),
                header.domain(),
                set.key().id(),
                header.exportMillis(),
                header.sequenceNumber(),
                profile);
    }
}
