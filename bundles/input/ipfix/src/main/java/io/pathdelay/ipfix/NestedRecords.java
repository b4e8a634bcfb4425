package io.pathdelay.ipfix;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.ExportContext;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.dictionary.Bytes;
import io.pathdelay.dictionary.Catalogue;
import io.pathdelay.dictionary.DataType;
import io.pathdelay.dictionary.ElementId;
import io.pathdelay.dictionary.ExporterOptions;
import io.pathdelay.dictionary.Field;
import io.pathdelay.dictionary.RecordPlan;
import io.pathdelay.dictionary.RecordReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for delay inside the subTemplateLists and subTemplateMultiLists (RFC 6313) of a record that has none itself.
 * Each nested record with delay becomes a delay record: its own fields, and those of its parents that it lacks.
 */
final class NestedRecords {
    private static final int MAX_JOINS = 64;
    private static final int LIST_HEADER_BYTES = 3;
    private static final int BLOCK_HEADER_BYTES = 4;
    private static final byte NONE_OF = 0;

    private final RecordReader reader;
    private final DecoderOutput output;
    private final Map<Pair, Join> joins = new HashMap<>();
    private final Positions own = new Positions(Limits.MAX_FIELDS_PER_TEMPLATE);
    private final List<Positions> joinedByDepth = new ArrayList<>();

    private record Pair(Template parent, Template child, Catalogue catalogue) {}

    /** The template of a nested record with what it inherits: first those fields of the parent, then its own. */
    private static final class Join {
        final int[] inherited;
        final Template template;

        Join(Pair pair, @Nullable IpAddress sender) {
            List<Field> parentFields = pair.parent().layout.fields;
            List<Field> childFields = pair.child().layout.fields;
            Set<ElementId> overridden = childFields.stream().map(Field::id).collect(Collectors.toSet());
            inherited = IntStream.range(0, parentFields.size())
                    .filter(i -> !overridden.contains(parentFields.get(i).id()))
                    .filter(i -> !Template.isRecordList(pair.parent().typeOf(i, pair.catalogue())))
                    .toArray();
            List<Field> fields = Stream.concat(
                            Arrays.stream(inherited).mapToObj(parentFields::get), childFields.stream())
                    .toList();
            template = new Template(new Layout(fields, false), sender);
        }
    }

    NestedRecords(RecordReader reader, DecoderOutput output) {
        this.reader = reader;
        this.output = output;
    }

    void read(
            DataSet set,
            Template parent,
            Positions at,
            ExporterState exporter,
            ExporterOptions options,
            Catalogue catalogue) {
        new Walk(set, exporter, options, catalogue).lists(parent, at, 0);
    }

    private final class Walk {
        private final DataSet set;
        private final byte[] data;
        private final ExporterState exporter;
        private final ExporterOptions options;
        private final Catalogue catalogue;

        Walk(DataSet set, ExporterState exporter, ExporterOptions options, Catalogue catalogue) {
            this.set = set;
            this.data = set.data();
            this.exporter = exporter;
            this.options = options;
            this.catalogue = catalogue;
        }

        void lists(Template parent, Positions parentAt, int depth) {
            for (int field : parent.listFields()) {
                int from = parentAt.offsets[field];
                int end = from + parentAt.lengths[field];
                if (from == end || data[from] == NONE_OF) {
                    continue;
                }
                boolean readable = depth < Limits.MAX_LIST_DEPTH
                        && (parent.typeOf(field, catalogue) == DataType.SUB_TEMPLATE_LIST
                                ? end - from >= LIST_HEADER_BYTES
                                        && records(
                                                Bytes.u16(data, from + 1),
                                                from + LIST_HEADER_BYTES,
                                                end,
                                                parent,
                                                parentAt,
                                                depth)
                                : blocks(from + 1, end, parent, parentAt, depth));
                if (!readable) {
                    exporter.tally.increment(IpfixCounters.UNREADABLE_LISTS);
                }
            }
        }

        private boolean blocks(int from, int end, Template parent, Positions parentAt, int depth) {
            boolean readable = true;
            int at = from;
            while (end - at >= BLOCK_HEADER_BYTES) {
                // RFC 6313 lets a block without records have the length 0.
                int length = Math.max(BLOCK_HEADER_BYTES, Bytes.u16(data, at + 2));
                if (at + length > end) {
                    return false;
                }
                readable &= records(Bytes.u16(data, at), at + BLOCK_HEADER_BYTES, at + length, parent, parentAt, depth);
                at += length;
            }
            return readable && at == end;
        }

        private boolean records(int templateId, int from, int end, Template parent, Positions parentAt, int depth) {
            if (from == end) {
                return true;
            }
            Template child = exporter.templates.get(new TemplateKey(set.key().stream(), templateId));
            if (child == null || !own.fits(child.layout, data, from, end)) {
                return false;
            }
            if (child.plan(catalogue).profile() == null && child.listFields().length == 0) {
                return true;
            }
            Join join = join(parent, child);
            RecordPlan plan = join.template.plan(catalogue);
            ExportContext context = SetReader.contextOf(set, plan, exporter);
            Positions joined = inherit(join, parentAt, depth);
            int at = from;
            while (end - at >= child.layout.minLength) {
                int ordinal = at - set.messageStart();
                at = own.locate(child.layout, data, at, end);
                System.arraycopy(own.offsets, 0, joined.offsets, join.inherited.length, child.layout.lengths.length);
                System.arraycopy(own.lengths, 0, joined.lengths, join.inherited.length, child.layout.lengths.length);
                if (context == null) {
                    lists(join.template, joined, depth + 1);
                } else {
                    reader.view().pointAt(data, 0, joined.offsets, joined.lengths);
                    DelayRecord record = reader.read(plan, context, ordinal, options, null);
                    if (record != null) {
                        output.record(record);
                    }
                }
            }
            return at == end;
        }

        private Join join(Template parent, Template child) {
            if (joins.size() >= MAX_JOINS) {
                joins.clear();
            }
            return joins.computeIfAbsent(new Pair(parent, child, catalogue), pair -> new Join(pair, exporter.address));
        }

        private Positions inherit(Join join, Positions parentAt, int depth) {
            if (joinedByDepth.size() == depth) {
                joinedByDepth.add(new Positions((depth + 2) * Limits.MAX_FIELDS_PER_TEMPLATE));
            }
            Positions joined = joinedByDepth.get(depth);
            for (int i = 0; i < join.inherited.length; i++) {
                joined.offsets[i] = parentAt.offsets[join.inherited[i]];
                joined.lengths[i] = parentAt.lengths[join.inherited[i]];
            }
            return joined;
        }
    }
}
