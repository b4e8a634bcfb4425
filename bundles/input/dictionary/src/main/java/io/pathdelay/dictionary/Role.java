package io.pathdelay.dictionary;

import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.text.Text;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the plugin uses a field for: a {@link Dimension}, or one of the other {@link Fact}s that make up a record. */
sealed interface Role {
    /** Whether a field of that type can play the role. */
    boolean accepts(DataType type);

    /** What a field of a biflow's forward direction says about the reverse one; null if it says nothing. */
    @Nullable
    Role reversed();

    static Optional<Role> find(String name) {
        return Stream.of(Fact.values())
                .filter(fact -> Text.sameName(fact.name(), name))
                .map(Role.class::cast)
                .findFirst()
                .or(() -> Dimension.find(name)
                        .filter(dimension -> dimension != Dimension.NODE)
                        .map(Of::new));
    }

    record Of(Dimension dimension) implements Role {
        @Override
        public boolean accepts(DataType type) {
            if (dimension == Dimension.SEGMENT_LIST) {
                return type == DataType.OCTET_ARRAY || type == DataType.IPV6_ADDRESS;
            }
            return switch (dimension.kind()) {
                case ADDRESS -> type.isAddress();
                case NUMBER -> type.isUnsigned() && type != DataType.UNSIGNED64;
                case TEXT -> type == DataType.STRING;
                case TEXT_SET -> type == DataType.OCTET_ARRAY || type == DataType.UNSIGNED32;
            };
        }

        @Override
        public @Nullable Role reversed() {
            return switch (dimension) {
                case SOURCE -> new Of(Dimension.DESTINATION);
                case DESTINATION -> new Of(Dimension.SOURCE);
                case SOURCE_PORT -> new Of(Dimension.DESTINATION_PORT);
                case DESTINATION_PORT -> new Of(Dimension.SOURCE_PORT);
                case SOURCE_PREFIX_LENGTH -> new Of(Dimension.DESTINATION_PREFIX_LENGTH);
                case DESTINATION_PREFIX_LENGTH -> new Of(Dimension.SOURCE_PREFIX_LENGTH);
                case OUTER_SOURCE -> new Of(Dimension.OUTER_DESTINATION);
                case OUTER_DESTINATION -> new Of(Dimension.OUTER_SOURCE);
                case INGRESS_INTERFACE -> new Of(Dimension.EGRESS_INTERFACE);
                case EGRESS_INTERFACE -> new Of(Dimension.INGRESS_INTERFACE);
                case PROTOCOL, VRF, APPLICATION -> this;
                default -> null;
            };
        }

        @Override
        public String toString() {
            return dimension.key();
        }
    }

    enum Fact implements Role {
        PACKETS,
        /** The packets as they left, which stand in where those that came are not counted. */
        POST_PACKETS,
        INITIATOR_PACKETS,
        RESPONDER_PACKETS,
        /** A count that runs on from one report of a flow to the next. */
        TOTAL_PACKETS,
        OCTETS,
        END_REASON,
        /** A field that is no dimension, but tells two flows' running totals apart. */
        FLOW_KEY,
        SOURCE_PREFIX,
        DESTINATION_PREFIX,
        UDP_SOURCE_PORT,
        UDP_DESTINATION_PORT,
        TCP_SOURCE_PORT,
        TCP_DESTINATION_PORT,
        CLASS_OF_SERVICE,
        /** The top entry of an MPLS label stack, with or without its TTL, and perhaps more entries. */
        LABEL_STACK,
        LABEL_TTL,
        /** The first bytes of a packet, from its IP header on. */
        PACKET_SECTION,
        /** The first bytes of an Ethernet frame. */
        FRAME_SECTION,
        /** How many bytes of a section are the packet's; the rest is padding. */
        SECTION_LENGTH,
        /** Where in the packet a section starts. */
        SECTION_OFFSET,
        /** The router whose record a mediator passes on (RFC 7119). */
        ORIGINAL_EXPORTER,
        /** The router's own address, which is the node when a relay or a file stands between. */
        EXPORTER,
        /** A list, whose items' element says what it is a list of. */
        LIST,
        /** A list of the source's communities. */
        SOURCE_LIST,
        START,
        END,
        START_BEFORE_EXPORT_MICROS,
        END_BEFORE_EXPORT_MICROS,
        START_UPTIME,
        END_UPTIME,
        BOOT_TIME,
        DURATION_MILLIS,
        DURATION_MICROS,
        SELECTOR,
        SAMPLING_INTERVAL,
        SAMPLING_PACKET_RUN,
        SAMPLING_PACKET_SPACE,
        SAMPLING_TIME_RUN,
        SAMPLING_TIME_SPACE,
        SAMPLING_SIZE,
        SAMPLING_POPULATION,
        SAMPLING_PROBABILITY,
        /** The observation domain that an option record speaks of. */
        DOMAIN_ID,
        /** The template that an option record speaks of. */
        TEMPLATE_ID,
        VRF_ID,
        EGRESS_VRF_ID,
        APPLICATION_ID,
        INTERFACE_NAME;

        @Override
        public boolean accepts(DataType type) {
            return switch (this) {
                case EXPORTER, ORIGINAL_EXPORTER, SOURCE_PREFIX, DESTINATION_PREFIX -> type.isAddress();
                case LIST, SOURCE_LIST -> type == DataType.BASIC_LIST;
                case FLOW_KEY -> true;
                case START, END, BOOT_TIME -> type.isTime();
                case SAMPLING_PROBABILITY -> type == DataType.FLOAT64 || type == DataType.FLOAT32;
                case APPLICATION_ID, LABEL_STACK, PACKET_SECTION, FRAME_SECTION -> type == DataType.OCTET_ARRAY;
                case INTERFACE_NAME -> type == DataType.STRING;
                default -> type.isUnsigned();
            };
        }

        @Override
        public @Nullable Role reversed() {
            return switch (this) {
                case PACKETS, POST_PACKETS, INITIATOR_PACKETS, TOTAL_PACKETS, OCTETS -> null;
                case CLASS_OF_SERVICE, LABEL_STACK, LABEL_TTL, PACKET_SECTION, FRAME_SECTION -> null;
                case RESPONDER_PACKETS -> INITIATOR_PACKETS;
                case SOURCE_PREFIX -> DESTINATION_PREFIX;
                case DESTINATION_PREFIX -> SOURCE_PREFIX;
                case UDP_SOURCE_PORT -> UDP_DESTINATION_PORT;
                case UDP_DESTINATION_PORT -> UDP_SOURCE_PORT;
                case TCP_SOURCE_PORT -> TCP_DESTINATION_PORT;
                case TCP_DESTINATION_PORT -> TCP_SOURCE_PORT;
                case LIST -> SOURCE_LIST;
                case SOURCE_LIST -> LIST;
                case VRF_ID -> EGRESS_VRF_ID;
                case EGRESS_VRF_ID -> VRF_ID;
                default -> this;
            };
        }

        @Override
        public String toString() {
            return Text.camelCase(this);
        }
    }
}
