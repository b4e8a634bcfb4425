package io.pathdelay.host;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.protobuf.ByteString;
import com.google.protobuf.UnknownFieldSet;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out a flow message's delay with protobuf-java alone, to hold the plugin's against. */
final class ExpectedDelay {
    private static final String NONE = OpenNms.Document.NO_DELAY;

    private static final List<List<String>> FAMILIES = List.of(
            List.of("531", "532", "533"), List.of("2011:523", "2011:525", "2011:527"), List.of("601", "602", "603"));

    private ExpectedDelay() {}

    static String of(ByteString flowMessage) throws IOException {
        Map<String, Long> values = new HashMap<>();
        for (ByteString bytes :
                UnknownFieldSet.parseFrom(flowMessage).getField(36).getLengthDelimitedList()) {
            UnknownFieldSet value = UnknownFieldSet.parseFrom(bytes);
            String name = first(value, 1).toStringUtf8();
            if (value.hasField(13)) {
                values.put(
                        name,
                        new BigInteger(1, first(inner(inner(value, 13), 1), 1).toByteArray()).longValue());
            } else if (name.equals("packetDeltaCount")) {
                values.put(
                        name,
                        inner(inner(value, 14), 1).getField(1).getVarintList().get(0));
            }
        }
        for (List<String> family : FAMILIES) {
            Long sum = values.get(family.get(2));
            if (sum != null && (sum != 0 || !family.get(2).startsWith("2011"))) {
                long packets = requireNonNull(values.get("packetDeltaCount"));
                BigDecimal mean =
                        BigDecimal.valueOf(sum).divide(BigDecimal.valueOf(packets), 3, RoundingMode.HALF_EVEN);
                return text(
                        packets,
                        mean,
                        requireNonNull(values.get(family.get(0))),
                        requireNonNull(values.get(family.get(1))),
                        sum);
            }
        }
        return NONE;
    }

    /** A document's {@code path_delay} in the same form. */
    static String found(@Nullable JsonNode delay) {
        return delay == null
                ? NONE
                : text(
                        delay.path("packets").asLong(),
                        delay.path("mean_us").decimalValue(),
                        delay.path("min_us").decimalValue(),
                        delay.path("max_us").decimalValue(),
                        delay.path("sum_us").decimalValue());
    }

    private static String text(Number... numbers) {
        return Stream.of(numbers)
                .map(number ->
                        new BigDecimal(number.toString()).stripTrailingZeros().toPlainString())
                .toList()
                .toString();
    }

    private static UnknownFieldSet inner(UnknownFieldSet message, int field) throws IOException {
        return UnknownFieldSet.parseFrom(first(message, field));
    }

    private static ByteString first(UnknownFieldSet message, int field) {
        return message.getField(field).getLengthDelimitedList().stream()
                .findFirst()
                .orElse(ByteString.EMPTY);
    }
}
