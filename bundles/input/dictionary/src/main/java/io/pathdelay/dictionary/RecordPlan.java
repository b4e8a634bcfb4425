package io.pathdelay.dictionary;

import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.DimensionValues;
import io.pathdelay.core.model.IpAddress;
import org.jspecify.annotations.Nullable;

/** How to read the records of one template from one sender. Immutable, so threads may share it. */
public final class RecordPlan {
    final @Nullable Profile lookalike;
    /** The topic of the note on its profile or its lookalike. */
    final @Nullable String profileTopic;

    final Slot[] packets;
    final Slot[] octets;
    final @Nullable DelayFields delay;
    final TimeFields times;
    final SamplingFields sampling;
    final DimensionFields dimensions;
    final OptionFields names;
    final Slot[] ownAddress;

    private final Catalogue catalogue;
    private final @Nullable Profile profile;
    private final @Nullable IpAddress sender;
    private final boolean relayed;

    RecordPlan(
            Catalogue catalogue,
            FieldIndex index,
            @Nullable Profile lookalike,
            @Nullable IpAddress sender,
            boolean relayed) {
        this.catalogue = catalogue;
        this.profile = index.profile();
        this.lookalike = lookalike;
        this.sender = sender;
        this.relayed = relayed;
        Profile named = profile == null ? lookalike : profile;
        profileTopic = named == null ? null : ReadingCounters.PROFILE_NOTE + named.name();
        packets = index.byPreference(Role.Fact.PACKETS);
        octets = index.byPreference(Role.Fact.OCTETS);
        delay = profile == null ? null : new DelayFields(index, profile.quirks());
        times = new TimeFields(index);
        sampling = new SamplingFields(index);
        dimensions = new DimensionFields(catalogue, index);
        names = new OptionFields(index);
        ownAddress = index.byPreference(Role.Fact.EXPORTER);
    }

    /** Whether the plan was made from this catalogue, and so is up to date. */
    @SuppressWarnings("ReferenceEquality") // A catalogue is replaced, never changed.
    public boolean isFrom(Catalogue current) {
        return catalogue == current;
    }

    /** The profile under which the template carries delay; null if it carries none. */
    public @Nullable Profile profile() {
        return profile;
    }

    /** The node that option records under this plan speak of; null if it is not known. */
    public @Nullable IpAddress node(ExporterOptions options) {
        IpAddress own = relayed ? options.ownAddress() : null;
        return own == null ? sender : own;
    }

    void readNode(RecordView record, ExporterOptions options, DimensionValues.Builder values) {
        Slot own = relayed ? record.firstAddress(ownAddress) : null;
        if (own == null) {
            values.set(Dimension.NODE, node(options));
        } else {
            record.copyAddress(own, Dimension.NODE, values);
        }
    }
}
