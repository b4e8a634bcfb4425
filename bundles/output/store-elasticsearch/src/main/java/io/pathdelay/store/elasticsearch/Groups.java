package io.pathdelay.store.elasticsearch;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.store.DelayQuery;
import io.pathdelay.core.store.DelayRow;
import io.pathdelay.core.store.StoreException;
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
    private final Instant from;
    private final Deadline deadline;
    private boolean wide;

    Groups(Indices indices, DelayQuery query, Deadline deadline) {
        this.indices = indices;
        this.groupBy = query.groupBy();
        this.from = query.selection().range().from();
        this.deadline = deadline;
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
        request.put("timeout", deadline.millisLeft() + "ms");
        try {
            return indices.search(indices.recordsSince(from), request);
        } catch (ElasticsearchException e) {
            // If the time is over, that is the better explanation.
            deadline.millisLeft();
            throw e;
        }
    }

    private DelayRow rowOf(JsonNode bucket) {
        JsonNode key = bucket.path("key");
        List<@Nullable Object> values = new ArrayList<>(groupBy.size());
        groupBy.forEach(dimension -> values.add(RecordDocument.valueOf(dimension, key.path(dimension.fieldName()))));
        Instant time = key.has("time") ? Instant.ofEpochMilli(key.path("time").asLong()) : null;
        return new DelayRow(time, Collections.unmodifiableList(values), ExactFigures.ofBucket(bucket));
    }
}
