package io.pathdelay.ipfix;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.ExportContext;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.names.NodeInterface;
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
        Layout layout = template.layout;
        RecordPlan plan = template.plan(catalogue);
        ExportContext context = contextOf(set, plan, exporter);
        ExporterOptions options = layout.options
                ? exporter.optionsToChange(set.header().domain())
                : exporter.options(set.header().domain());
        boolean hasLists = template.listFields().length > 0 && context == null;
        byte[] data = set.data();
        int count = 0;
        int at = set.from();
        for (; set.to() - at >= layout.minLength; count++) {
            int start = at;
            if (layout.fixed && !hasLists) {
                reader.view().pointAt(data, at, layout.offsets, layout.lengths);
                at += layout.minLength;
            } else {
                at = positions.locate(layout, data, at, set.to());
                reader.view().pointAt(data, 0, positions.offsets, positions.lengths);
            }
            if (options == null) {
                exporter.tally.increment(ReadingCounters.REFUSED_OPTIONS);
            } else if (layout.options) {
                reader.learn(plan, set.header().exportMillis(), options, exporter.tally);
            } else {
                reader.count(plan);
                if (context != null) {
                    DelayRecord record = reader.read(plan, context, start - set.messageStart(), options, null);
                    if (record != null) {
                        output.record(record);
                    }
                } else if (hasLists) {
                    nested.read(set, template, positions, exporter, catalogue);
                }
            }
        }
        if (!TemplateSet.isZeros(data, at, set.to())) {
            exporter.tally.increment(IpfixCounters.ODD_PADDING);
        }
        if (layout.options) {
            exporter.tally.add(Counters.OPTION_RECORDS, count);
            publishNames(options == null ? null : plan.node(options), options);
        }
        return count;
    }

    void flush(Tally tally) {
        reader.flush(tally);
    }

    /** Null if the plan has no delay. */
    static @Nullable ExportContext contextOf(DataSet set, RecordPlan plan, ExporterState exporter) {
        Profile profile = plan.profile();
        MessageHeader header = set.header();
        return profile == null
                ? null
                : new ExportContext(
                        exporter.address,
                        set.key().stream().port(),
                        header.domain(),
                        set.key().id(),
                        header.exportMillis(),
                        header.sequenceNumber(),
                        profile.name());
    }

    void publishNames(@Nullable IpAddress node, @Nullable ExporterOptions options) {
        if (node != null && options != null) {
            options.takeNewInterfaceNames()
                    .forEach((ifIndex, name) -> output.interfaceName(new NodeInterface(node, ifIndex), name));
        }
    }
}
