package io.pathdelay.analysis.alarm;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.query.Parameters;
import io.pathdelay.core.query.QueryParser;
import io.pathdelay.core.text.Sizes;
import io.pathdelay.core.text.Text;
import io.pathdelay.core.view.Tree;
import io.pathdelay.web.Reply;
import io.pathdelay.web.Route;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The routes by which an admin changes the objectives. */
final class ObjectiveRoutes {

    private static final int MAX_BODY_BYTES = 64 << 10;
    private static final List<String> FIELDS = List.of("figure", "limit", "over", "filters");
    private static final String EXAMPLE =
            "{\"figure\": \"mean\", \"limit\": \"5ms\", \"filters\": {\"community\": \"64500:100\"}}";

    private ObjectiveRoutes() {}

    record Put(Objectives objectives) implements Route {
        @Override
        public String method() {
            return "PUT";
        }

        @Override
        public String path() {
            return "objectives";
        }

        @Override
        public String bodyType() {
            return "application/json";
        }

        @Override
        public Reply handle(Parameters parameters, InputStream body) throws IOException {
            return Reply.ok(objectives.tree(objectives.set(objective(name(parameters), read(body)))));
        }
    }

    record Delete(Objectives objectives) implements Route {
        @Override
        public String method() {
            return "DELETE";
        }

        @Override
        public String path() {
            return "objectives";
        }

        @Override
        public Reply handle(Parameters parameters, InputStream body) throws IOException {
            String name = name(parameters);
            objectives.remove(name);
            return Reply.ok(new Tree().put("removed", name));
        }
    }

    private static String name(Parameters parameters) {
        parameters.allowOnly(List.of("name"));
        return parameters
                .one("name", Text::trim)
                .orElseThrow(() -> new InvalidInputException("name: give the objective's name"));
    }

    private static JsonNode read(InputStream body) throws IOException {
        byte[] bytes = body.readNBytes(MAX_BODY_BYTES + 1);
        if (bytes.length > MAX_BODY_BYTES) {
            throw new InvalidInputException("The body is larger than " + Sizes.format(MAX_BODY_BYTES));
        }
        try {
            return JsonMapper.builder()
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .build()
                    .readTree(bytes);
        } catch (JsonProcessingException e) {
            throw new InvalidInputException("The body is not JSON like " + EXAMPLE, e);
        }
    }

    /** A misspelt field is refused: without its filters, an objective would cover all traffic. */
    private static Objective objective(String name, JsonNode json) {
        Parameters.of(json.propertyStream()
                        .map(field -> Map.entry(field.getKey(), ""))
                        .toList())
                .allowOnly(FIELDS);
        JsonNode given = json.path("filters");
        boolean exact = json.propertyStream().allMatch(field -> FIELDS.contains(field.getKey()));
        if (!exact || !json.isObject() || !(given.isObject() || given.isMissingNode())) {
            throw new InvalidInputException("The body must be like " + EXAMPLE);
        }
        Map<String, String> filters = new HashMap<>();
        given.properties()
                .forEach(filter -> filters.merge(
                        QueryParser.filterKey(filter.getKey()),
                        text(given, filter.getKey()),
                        (one, other) -> one + "," + other));
        return new Objective(
                name,
                Text.choice(Objective.Figure.class, text(json, "figure")),
                text(json, "limit"),
                json.has("over") ? text(json, "over") : "5m",
                filters);
    }

    private static String text(JsonNode json, String field) {
        JsonNode value = json.path(field);
        if (!value.isTextual() && !value.isNumber()) {
            throw new InvalidInputException(Text.printable(field) + ": give it as text, as in " + EXAMPLE);
        }
        return value.asText();
    }
}
