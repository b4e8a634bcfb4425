package io.pathdelay.web.internal;

import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.web.Reply;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.stream.Stream;

/** The API's description: {@code openapi.json}, completed with what follows from the list of dimensions. */
final class OpenApi {
    /** Marks the operations that take a range and filters. */
    private static final String SELECTS = "x-selects";

    private static final List<String> SELECTION = List.of("from", "to", "last", "zone", "customer");

    private OpenApi() {}

    static Reply describe() throws IOException {
        JsonMapper json = new JsonMapper();
        try (InputStream in = OpenApi.class.getResourceAsStream("openapi.json")) {
            ObjectNode description = (ObjectNode) json.readTree(in);
            Dimension.ALL.forEach(dimension -> add(description.withObject("/components"), dimension));
            description.findParents(SELECTS).forEach(operation -> addSelection((ObjectNode) operation));
            return Reply.of(200, "application/json", json.writeValueAsBytes(description));
        }
    }

    private static void add(ObjectNode components, Dimension dimension) {
        components.withArray("/schemas/Dimension/enum").add(dimension.key());
        components
                .withObject("/parameters/" + dimension.key())
                .put("name", dimension.key())
                .put("in", "query")
                .put(
                        "description",
                        dimension.description()
                                + ". A filter: values, separated by commas; null selects the records without one.")
                .putObject("schema")
                .put("type", "string");
        ArrayNode types = components
                .withObject("/schemas/Key/properties/" + dimension.key())
                .put("description", dimension.description())
                .putArray("type")
                .add(dimension.kind() == Dimension.Kind.NUMBER ? "integer" : "string")
                .add("null");
        if (dimension.kind() == Dimension.Kind.TEXT_SET) {
            types.add("array");
        }
    }

    private static void addSelection(ObjectNode operation) {
        operation.remove(SELECTS);
        Stream.concat(SELECTION.stream(), Dimension.ALL.stream().map(Dimension::key))
                .forEach(name ->
                        operation.withArray("/parameters").addObject().put("$ref", "#/components/parameters/" + name));
    }
}
