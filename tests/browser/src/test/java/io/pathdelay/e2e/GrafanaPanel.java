package io.pathdelay.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.pathdelay.testkit.elasticsearch.ElasticsearchServer;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Does with a panel what Grafana does: turns its targets into searches, and applies its divisions to the buckets. */
record GrafanaPanel(JsonNode panel, ElasticsearchServer server, String indices, Map<String, String> variables) {
    private static final Pattern DIVISION = Pattern.compile("\\$(\\w) / \\$(\\w)");
    private static final Pattern VARIABLE = Pattern.compile("\\$(\\w+)");

    /** The fields that the panel groups by, outermost first. */
    List<String> groupedBy() {
        return panel.at("/targets/0/bucketAggs")
                .valueStream()
                .map(bucket -> bucket.get("field").asText())
                .toList();
    }

    /** What the panel shows: for each group, its figures by the names they have on screen. */
    Map<List<String>, Map<String, Double>> shown() {
        return panel.get("type").asText().equals("table") ? table() : series();
    }

    static String withVariables(String query, Map<String, String> variables) {
        return VARIABLE.matcher(query).replaceAll(found -> Matcher.quoteReplacement(variables.get(found.group(1))));
    }

    private Map<List<String>, Map<String, Double>> table() {
        Map<List<String>, Map<String, Double>> rows = search(panel.at("/targets/0"));
        JsonNode division = transformation("calculateField");
        assertThat(division.at("/binary/operator").asText()).isEqualTo("/");
        JsonNode layout = transformation("organize");
        rows.replaceAll((key, row) -> {
            row.put(
                    division.get("alias").asText(),
                    row.get(division.at("/binary/left").asText())
                            / row.get(division.at("/binary/right").asText()));
            return row.keySet().stream()
                    .filter(column -> !layout.path("excludeByName").has(column))
                    .collect(Collectors.toMap(
                            column -> layout.path("renameByName").path(column).asText(column), row::get));
        });
        return rows;
    }

    private Map<List<String>, Map<String, Double>> series() {
        JsonNode visible =
                first(panel.get("targets"), target -> !target.path("hide").asBoolean());
        Map<List<String>, Double> points;
        if (visible.has("expression")) {
            Matcher division = DIVISION.matcher(visible.get("expression").asText());
            assertThat(division.matches()).isTrue();
            Map<List<String>, Double> divisors = points(division.group(2));
            points = points(division.group(1));
            points.replaceAll((key, sum) -> sum / divisors.get(key));
        } else {
            points = points(visible.get("refId").asText());
        }
        // The title starts with the figure's name. An interval without documents must give no number: a gap.
        String name = panel.get("title").asText().split(" ", 2)[0];
        return points.entrySet().stream()
                .filter(point -> !point.getValue().isNaN())
                .collect(Collectors.toMap(Map.Entry::getKey, point -> Map.of(name, point.getValue())));
    }

    private Map<List<String>, Double> points(String refId) {
        Map<List<String>, Double> points = new HashMap<>();
        search(first(
                        panel.get("targets"),
                        target -> target.get("refId").asText().equals(refId)))
                .forEach((key, row) -> points.put(key, row.values().iterator().next()));
        return points;
    }

    private JsonNode transformation(String id) {
        return first(
                        panel.get("transformations"),
                        step -> step.get("id").asText().equals(id))
                .get("options");
    }

    private static JsonNode first(JsonNode array, Predicate<JsonNode> test) {
        return array.valueStream().filter(test).findFirst().orElseThrow();
    }

    private Map<List<String>, Map<String, Double>> search(JsonNode target) {
        ObjectNode request = JsonNodeFactory.instance.objectNode().put("size", 0);
        request.withObject("/query/query_string")
                .put("analyze_wildcard", true)
                .put("query", withVariables(target.get("query").asText(), variables));
        ObjectNode level = request;
        for (JsonNode bucket : target.get("bucketAggs")) {
            level = level.withObject("/aggs/groups");
            JsonNode settings = bucket.get("settings");
            ObjectNode body = level.putObject(bucket.get("type").asText())
                    .put("field", bucket.get("field").asText())
                    .put("min_doc_count", settings.get("min_doc_count").asInt());
            if (settings.has("missing")) {
                body.set("missing", settings.get("missing"));
            }
            if (settings.has("interval")) {
                body.put("fixed_interval", "1m");
            } else {
                body.put("size", settings.get("size").asInt())
                        .putObject("order")
                        .set(settings.get("orderBy").asText(), settings.get("order"));
            }
        }
        for (JsonNode metric : target.get("metrics")) {
            if (metric.has("field")) {
                level.withObject("/aggs/m" + metric.get("id").asText() + "/"
                                + metric.get("type").asText())
                        .set("field", metric.get("field"));
            }
        }
        Map<List<String>, Map<String, Double>> rows = new HashMap<>();
        collect(
                server.request("POST", "/" + indices + "/_search", request.toString())
                        .get("aggregations"),
                List.of(),
                target,
                rows);
        return rows;
    }

    private static void collect(
            JsonNode bucket, List<String> key, JsonNode target, Map<List<String>, Map<String, Double>> rows) {
        if (bucket.has("groups")) {
            bucket.at("/groups/buckets")
                    .forEach(inner -> collect(
                            inner,
                            Stream.concat(
                                            key.stream(),
                                            Stream.of(inner.get("key").asText()))
                                    .toList(),
                            target,
                            rows));
            return;
        }
        Map<String, Double> row = new HashMap<>();
        for (JsonNode metric : target.get("metrics")) {
            JsonNode value = metric.has("field")
                    ? bucket.at("/m" + metric.get("id").asText() + "/value")
                    : bucket.get("doc_count");
            row.put(column(metric, target), value.asDouble(Double.NaN));
        }
        rows.put(key, row);
    }

    /** Grafana names a column by its metric's type, and adds the field where that type occurs twice. */
    private static String column(JsonNode metric, JsonNode target) {
        String type = metric.get("type").asText();
        boolean twice = Collections.frequency(target.get("metrics").findValuesAsText("type"), type) > 1;
        return Character.toUpperCase(type.charAt(0))
                + type.substring(1)
                + (twice ? " " + metric.get("field").asText() : "");
    }
}
