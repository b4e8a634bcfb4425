package io.pathdelay.enrichment;

import com.fasterxml.jackson.core.JsonGenerator;
import io.pathdelay.core.model.Delay;
import io.pathdelay.core.model.DelayStats;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.DimensionValues;
import io.pathdelay.core.model.FlowDocumentKey;
import io.pathdelay.core.text.Text;
import io.pathdelay.elasticsearch.DimensionFields;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The one object that a flow document gains. */
final class DelayObject {
    static final String NAME = "path_delay";
    static final String RECORD_ID = "record_id";

    private static final int VERSION = 1;
    private static final String SUSPECT_VALUES = "suspect_values";

    /** OpenNMS's own fields say the same, or say it better. */
    private static final Set<Dimension> NEVER_ADDED =
            EnumSet.of(Dimension.NODE, Dimension.LOCATION, Dimension.APPLICATION, Dimension.NODE_ID);

    private static final List<Dimension> DIMENSIONS = Dimension.ALL.stream()
            .filter(dimension -> !NEVER_ADDED.contains(dimension))
            .toList();

    private DelayObject() {}

    /** The type of each field, by its full name. */
    static Map<String, String> fieldTypes() {
        Map<String, String> types = new LinkedHashMap<>();
        for (String place : List.of(NAME + ".", NAME + "." + SUSPECT_VALUES + ".")) {
            List.of("mean_us", "min_us", "max_us", "sum_us").forEach(field -> types.put(place + field, "double"));
            types.put(place + "packets", "long");
        }
        List.of(RECORD_ID, "basis", "suspect").forEach(field -> types.put(NAME + "." + field, "keyword"));
        types.put(NAME + ".version", "long");
        DIMENSIONS.forEach(dimension -> types.put(NAME + "." + dimension.fieldName(), DimensionFields.type(dimension)));
        return types;
    }

    static void write(JsonGenerator json, PendingUpdate update) throws IOException {
        Delay delay = update.record().delay();
        json.writeObjectFieldStart(NAME);
        Delay.Suspicion suspicion = delay.suspicion();
        if (suspicion == null) {
            writeNumbers(json, delay.stats());
        } else {
            // Out of the way of a dashboard that divides the sum of sum_us by the sum of packets.
            json.writeStringField("suspect", Text.camelCase(suspicion));
            json.writeObjectFieldStart(SUSPECT_VALUES);
            writeNumbers(json, delay.stats());
            json.writeEndObject();
        }
        json.writeStringField("basis", Text.camelCase(delay.basis()));
        DimensionValues values = update.record().values();
        for (Dimension dimension : DIMENSIONS) {
            if (values.has(dimension) && !Objects.equals(values.get(dimension), inDocument(dimension, update.key()))) {
                DimensionFields.write(json, dimension, values);
            }
        }
        json.writeStringField(RECORD_ID, update.id());
        json.writeNumberField("version", VERSION);
        json.writeEndObject();
    }

    /** OpenNMS's value, which may be another: the tunnel's address for the customer's, or the port for the bundle. */
    private static @Nullable Object inDocument(Dimension dimension, FlowDocumentKey key) {
        return switch (dimension) {
            case INGRESS_INTERFACE -> key.inputSnmp();
            case EGRESS_INTERFACE -> key.outputSnmp();
            case NEXT_HOP -> key.nextHop();
            case SOURCE -> key.source();
            case DESTINATION -> key.destination();
            case PROTOCOL -> (long) key.protocol();
            case SOURCE_PORT -> (long) key.sourcePort();
            case DESTINATION_PORT -> (long) key.destinationPort();
            case DSCP -> (long) key.tos() >> 2;
            default -> null;
        };
    }

    private static void writeNumbers(JsonGenerator json, DelayStats stats) throws IOException {
        writeMicros(json, "mean_us", stats.meanMicros());
        writeMicros(json, "min_us", stats.minMicros());
        writeMicros(json, "max_us", stats.maxMicros());
        if (stats.packets().signum() > 0) {
            writeMicros(json, "sum_us", stats.sumMicros());
            json.writeNumberField("packets", stats.packets());
        }
    }

    private static void writeMicros(JsonGenerator json, String field, @Nullable BigDecimal micros) throws IOException {
        if (micros != null) {
            json.writeFieldName(field);
            json.writeNumber(micros.stripTrailingZeros().toPlainString());
        }
    }
}
