package io.pathdelay.dictionary;

import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.text.Text;
import java.util.Optional;
import java.util.stream.Stream;

/** What the plugin uses a field for: a {@link Dimension}, or one of the other {@link Fact}s that make up a record. */
sealed interface Role {
    /** Whether a field of that type can play the role. */
    boolean accepts(DataType type);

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
        public String toString() {
            return dimension.key();
        }
    }

    enum Fact implements Role {
        PACKETS,
        OCTETS,
        CLASS_OF_SERVICE,
        /** The router's own address, which is the node when a relay or a file stands between. */
        EXPORTER,
        /** A list, whose items' element says what it is a list of. */
        LIST,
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
        VRF_ID,
        APPLICATION_ID,
        INTERFACE_NAME;

        @Override
        public boolean accepts(DataType type) {
            return switch (this) {
                case EXPORTER -> type.isAddress();
                case LIST -> type == DataType.BASIC_LIST;
                case START, END, BOOT_TIME -> type.isTime();
                case SAMPLING_PROBABILITY -> type == DataType.FLOAT64 || type == DataType.FLOAT32;
                case APPLICATION_ID -> type == DataType.OCTET_ARRAY;
                case INTERFACE_NAME -> type == DataType.STRING;
                default -> type.isUnsigned();
            };
        }

        @Override
        public String toString() {
            return Text.camelCase(this);
        }
    }
}
