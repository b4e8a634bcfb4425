package io.pathdelay.store.elasticsearch;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.store.DelayRow;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.text.Durations;
import io.pathdelay.elasticsearch.ElasticsearchException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Walks through every group of a query, a page of a composite aggregation at a time, within a time limit. */
final class Groups {
    private static final int PAGE = 5000;

    private final Indices indices;
    private final List<Dimension> groupBy;
    private final Duration timeout;
    private final long startNanos = System.nanoTime();
    private boolean wide;

    Groups(Indices indices, List<Dimension> groupBy, Duration timeout) {
        this.indices = indices;
        this.groupBy = groupBy;
        this.timeout = timeout;
    }

    /** With a step, a group has a row for each interval. */
    void forEach(ObjectNode query, @Nullable Duration step, Consumer<DelayRow> rows) throws StoreException {
        ObjectNode request =
                JsonNodeFactory.instance.objectNode().put("size", 0).put("track_total_hits", false);
        request.set("query", query);
        ObjectNode groups = request.putObject("aggs").putObject("groups");
        ObjectNode composite = groups.putObject("composite").put("size", PAGE);
        addSources(composite.putArray("sources"), step);
        boolean more = true;
        while (more) {
            groups.set("aggs", ExactFigures.aggregations(wide));
            JsonNode page = searchInTime(request).at("/aggregations/groups");
            JsonNode buckets = page.path("buckets");
            if (buckets.valueStream().anyMatch(ExactFigures::needsWide)) {
                wide = true;
            } else {
                buckets.forEach(bucket -> rows.accept(rowOf(bucket)));
                composite.set("after", page.path("after_key"));
                more = buckets.size() == PAGE;
            }
        }
    }

    private void addSources(ArrayNode sources, @Nullable Duration step) {
        // There must be a source, and no selected record has this field.
        List<String> fields = groupBy.isEmpty()
                ? List.of(RecordDocument.SUSPECT)
                : groupBy.stream().map(Dimension::fieldName).toList();
        fields.forEach(field -> sources.addObject()
                .putObject(field)
                .putObject("terms")
                .put("field", field)
                .put("missing_bucket", true));
        if (step != null) {
            sources.addObject()
                    .putObject("time")
                    .putObject("date_histogram")
                    .put("field", RecordDocument.TIME)
                    .put("fixed_interval", step.toMillis() + "ms");
        }
    }

    private JsonNode searchInTime(ObjectNode request) throws StoreException {
        if (millisLeft() <= 0) {
            throw tooSlow();
        }
        try {
            return indices.search(indices.allRecords(), request.put("timeout", Math.max(1, millisLeft()) + "ms"));
        } catch (ElasticsearchException e) {
            throw millisLeft() <= 0 ? tooSlow() : e;
        }
    }

    private long millisLeft() {
        return timeout.minusNanos(System.nanoTime() - startNanos).toMillis();
    }

    private StoreException tooSlow() {
        return new StoreException("The query took over " + Durations.format(timeout)
                + "; use a shorter range, a filter or fewer dimensions, or raise elasticsearch.query.timeout");
    }

    private DelayRow rowOf(JsonNode bucket) {
        JsonNode key = bucket.path("key");
        List<@Nullable Object> values = new ArrayList<>(groupBy.size());
        groupBy.forEach(dimension -> values.add(RecordDocument.valueOf(dimension, key.path(dimension.fieldName()))));
        Instant time = key.has("time") ? Instant.ofEpochMilli(key.path("time").asLong()) : null;
        return new DelayRow(time, Collections.unmodifiableList(values), ExactFigures.ofBucket(bucket));
    }
}
