package io.pathdelay.dictionary;

import io.pathdelay.core.model.IpAddress;
import org.jspecify.annotations.Nullable;

/** How to read the records of one template from one sender. Immutable, so threads may share it. */
public final class RecordPlan {
    /** Added to a record's ordinal for its reverse direction. No message or log is this long. */
    public static final int REVERSE_ORDINAL = 1 << 24;

    final @Nullable Profile lookalike;

    /** The topic of the note on its profile or its lookalike. */
    final @Nullable String profileTopic;

    final Slot[] packets;
    final Slot[] octets;
    final WeightFields weight;
    final @Nullable DelayFields delay;
    final TimeFields times;
    final SamplingFields sampling;
    final DimensionReader dimensions;
    final OptionFields options;
    final @Nullable SectionFields section;

    /** The fields in which the router names itself, or a mediator names it. */
    final Slot[] ownAddress;

    final boolean hasOriginalExporter;
    final @Nullable IpAddress sender;

    private final Catalogue catalogue;
    private final @Nullable Profile profile;
    private final boolean relayed;
    private final @Nullable RecordPlan reverse;

    RecordPlan(
            Catalogue catalogue,
            FieldIndex index,
            @Nullable Profile lookalike,
            @Nullable IpAddress sender,
            boolean relayed,
            @Nullable RecordPlan reverse) {
        this.catalogue = catalogue;
        this.profile = index.profile();
        this.lookalike = lookalike;
        this.sender = sender;
        this.relayed = relayed;
        this.reverse = reverse;
        Profile named = profile == null ? lookalike : profile;
        profileTopic = named == null ? null : ReadingCounters.PROFILE_NOTE + named.name();
        packets = index.byPreference(Role.Fact.PACKETS);
        octets = index.byPreference(Role.Fact.OCTETS);
        weight = new WeightFields(index, reverse != null);
        delay = profile == null ? null : new DelayFields(index, profile.quirks());
        times = new TimeFields(index);
        sampling = new SamplingFields(index);
        dimensions = new DimensionReader(catalogue, index);
        options = new OptionFields(index);
        section = SectionFields.of(index);
        ownAddress = index.byPreference(Role.Fact.ORIGINAL_EXPORTER, Role.Fact.EXPORTER);
        hasOriginalExporter = index.hasAny(Role.Fact.ORIGINAL_EXPORTER);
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

    /** The plan for the reverse direction of a biflow (RFC 5103); null unless that carries delay. */
    public @Nullable RecordPlan reverse() {
        return reverse;
    }

    /** Whether the sender is a relay or a file, so that records and options may name the router. */
    public boolean isRelayed() {
        return relayed;
    }

    /** Whether the records have a field for their router's address. */
    public boolean namesRouter() {
        return ownAddress.length > 0;
    }

    /** Whether the records hold the first bytes of a packet. */
    public boolean hasSection() {
        return section != null;
    }

    /** The node that option records under this plan speak of; null if it is not known. */
    public @Nullable IpAddress node(ExporterOptions exporterOptions) {
        IpAddress own = relayed ? exporterOptions.ownAddress() : null;
        return own == null ? sender : own;
    }
}
