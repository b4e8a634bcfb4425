package io.pathdelay.dictionary;

import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.DimensionValues;

/** Reads every dimension that a template has. */
final class DimensionFields {
    private final Catalogue catalogue;
    private final HeaderFields header;
    private final Step[] steps;
    private final Slot[] lists;
    private final Slot[] vrfId;
    private final Slot[] applicationId;

    @SuppressWarnings("ArrayRecordComponent") // Never compared or exposed.
    private record Step(Dimension dimension, Slot[] slots) {}

    DimensionFields(Catalogue catalogue, FieldIndex index) {
        this.catalogue = catalogue;
        header = new HeaderFields(index);
        steps = Dimension.ALL.stream()
                .filter(dimension -> !HeaderFields.DIMENSIONS.contains(dimension))
                .map(dimension -> new Step(dimension, index.byPreference(new Role.Of(dimension))))
                .filter(step -> step.slots().length > 0)
                .toArray(Step[]::new);
        lists = index.byPreference(Role.Fact.LIST);
        vrfId = index.byPreference(Role.Fact.VRF_ID);
        applicationId = index.byPreference(Role.Fact.APPLICATION_ID);
    }

    void read(RecordView record, ExporterOptions options, TextValues texts, DimensionValues.Builder values) {
        header.read(record, values);
        for (Step step : steps) {
            read(record, step, texts, values);
        }
        for (Slot list : lists) {
            if (record.isUsable(list)) {
                texts.readList(record, list, catalogue, values);
            }
        }
        long vrf = values.has(Dimension.VRF) ? RecordView.ABSENT : record.number(vrfId);
        if (vrf >= 0) {
            values.set(Dimension.VRF, options.vrfName(vrf));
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
