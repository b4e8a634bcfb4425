package io.pathdelay.dictionary;

import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.DimensionValues;
import io.pathdelay.core.model.IpAddress;
import org.jspecify.annotations.Nullable;

/** Reads every dimension that a template has. The parts that a template does not need are null, and cost nothing. */
final class DimensionReader {
    private final Catalogue catalogue;
    private final HeaderFields header;
    private final Step[] steps;
    private final Slot[] lists;
    private final Slot[] sourceLists;
    private final Slot[] applicationId;
    private final @Nullable VrfFields vrf;
    private final @Nullable LabelFields label;
    private final @Nullable SectionFields section;

    @SuppressWarnings("ArrayRecordComponent") // Never compared or exposed.
    private record Step(Dimension dimension, Slot[] slots) {}

    DimensionReader(Catalogue catalogue, FieldIndex index) {
        this.catalogue = catalogue;
        header = new HeaderFields(index);
        steps = Dimension.ALL.stream()
                .filter(dimension -> !HeaderFields.DIMENSIONS.contains(dimension) && dimension != Dimension.VRF)
                .map(dimension -> new Step(dimension, slotsOf(dimension, index)))
                .filter(step -> step.slots().length > 0)
                .toArray(Step[]::new);
        lists = index.byPreference(Role.Fact.LIST);
        sourceLists = index.byPreference(Role.Fact.SOURCE_LIST);
        applicationId = index.byPreference(Role.Fact.APPLICATION_ID);
        vrf = VrfFields.of(catalogue, index);
        label = LabelFields.of(index);
        section = SectionFields.of(index);
    }

    void read(
            RecordView record,
            @Nullable IpAddress node,
            ExporterOptions options,
            TextValues texts,
            VrfNames vrfNames,
            DimensionValues.Builder values) {
        values.set(Dimension.NODE, node);
        header.read(record, values);
        for (Step step : steps) {
            read(record, step, texts, values);
        }
        for (Slot list : lists) {
            if (record.isUsable(list)) {
                texts.readList(record, list, catalogue, values);
            }
        }
        if (sourceLists.length > 0) {
            texts.readSourceLists(record, sourceLists, catalogue, values);
        }
        if (vrf != null) {
            values.set(Dimension.VRF, vrf.read(record, node, options, texts, vrfNames));
        }
        if (label != null) {
            label.read(record, values);
        }
        if (section != null) {
            section.read(record, values);
        }
        long application =
                values.has(Dimension.APPLICATION) ? RecordView.ABSENT : applicationKey(record, applicationId);
        if (application >= 0) {
            values.set(Dimension.APPLICATION, options.applicationName(application));
        }
    }

    /** An applicationId (RFC 6759) as one number: its engine, then its selector, whose length varies by template. */
    static long applicationKey(RecordView record, Slot[] slots) {
        Slot slot = record.firstUsable(slots);
        if (slot == null) {
            return RecordView.ABSENT;
        }
        long selector = Bytes.unsigned(record.data(), record.offset(slot) + 1, record.length(slot) - 1);
        return ((long) Bytes.u8(record.data(), record.offset(slot)) << 55) | (selector & ((1L << 55) - 1));
    }

    private static Slot[] slotsOf(Dimension dimension, FieldIndex index) {
        // Many routers export no next hop but BGP's. OpenNMS falls back on it too.
        return dimension == Dimension.NEXT_HOP
                ? index.byPreference(new Role.Of(dimension), new Role.Of(Dimension.BGP_NEXT_HOP))
                : index.byPreference(new Role.Of(dimension));
    }

    private void read(RecordView record, Step step, TextValues texts, DimensionValues.Builder values) {
        Dimension.Kind kind = step.dimension().kind();
        Slot slot =
                kind == Dimension.Kind.ADDRESS ? record.firstAddress(step.slots()) : record.firstUsable(step.slots());
        if (slot == null) {
            return;
        }
        switch (kind) {
            case ADDRESS -> record.copyAddress(slot, step.dimension(), values);
            case NUMBER -> values.number(step.dimension(), record.unsigned(slot));
            case TEXT, TEXT_SET -> texts.read(record, slot, step.dimension(), catalogue, values);
        }
    }
}
