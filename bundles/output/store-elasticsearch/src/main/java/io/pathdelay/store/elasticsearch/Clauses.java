package io.pathdelay.store.elasticsearch;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.model.IpPrefix;
import io.pathdelay.core.store.Filter;
import io.pathdelay.core.store.Selection;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Selections in Elasticsearch's query language. Values stay values: none is ever parsed as a query. */
final class Clauses {
    private static final JsonNodeFactory JSON = JsonNodeFactory.instance;
    private static final IpPrefix ALL_IPV4 = IpPrefix.parse("0.0.0.0/0");

    private Clauses() {}

    /** The body of a search for up to so many hits. */
    static ObjectNode search(ObjectNode query, int size) {
        return JSON.objectNode().put("size", size).set("query", query);
    }

    static ObjectNode of(Selection selection) {
        List<ObjectNode> clauses = new ArrayList<>();
        clauses.add(between(
                RecordDocument.TIME,
                selection.range().fromMillis(),
                selection.range().toMillis() - 1));
        selection.filters().forEach(filter -> clauses.add(of(filter)));
        return allOf(clauses);
    }

    static ObjectNode of(Filter filter) {
        String field = filter.dimension().fieldName();
        List<ObjectNode> choices = new ArrayList<>();
        List<Object> values = new ArrayList<>();
        Map<IpAddress, List<Long>> interfaces = new TreeMap<>();
        for (Filter.Match match : filter.anyOf()) {
            if (match instanceof Filter.Is is) {
                values.add(is.value());
            } else if (match instanceof Filter.OnNode onNode) {
                interfaces
                        .computeIfAbsent(onNode.node(), node -> new ArrayList<>())
                        .add(onNode.ifIndex());
            } else if (match instanceof Filter.Within within) {
                choices.add(within(field, within.prefix()));
            } else {
                choices.add(not(exists(field)));
            }
        }
        // With no values this matches nothing, as a filter without matches must.
        choices.add(oneOf(field, values));
        interfaces.forEach((node, indexes) ->
                choices.add(allOf(List.of(oneOf(Dimension.NODE.fieldName(), List.of(node)), oneOf(field, indexes)))));
        return anyOf(choices);
    }

    static ObjectNode allOf(List<ObjectNode> clauses) {
        return bool("filter", clauses);
    }

    static ObjectNode anyOf(List<ObjectNode> clauses) {
        return bool("should", clauses);
    }

    static ObjectNode not(ObjectNode clause) {
        return bool("must_not", List.of(clause));
    }

    static ObjectNode exists(String field) {
        return JSON.objectNode().set("exists", JSON.objectNode().put("field", field));
    }

    static ObjectNode is(String field, Object value) {
        return oneOf(field, List.of(value));
    }

    static ObjectNode oneOf(String field, Collection<?> values) {
        ObjectNode clause = JSON.objectNode();
        ArrayNode terms = clause.putObject("terms").putArray(field);
        values.forEach(value -> terms.add(value.toString()));
        return clause;
    }

    /** Both ends are included. */
    static ObjectNode between(String field, Object first, Object last) {
        ObjectNode clause = JSON.objectNode();
        clause.putObject("range").putObject(field).put("gte", first.toString()).put("lte", last.toString());
        return clause;
    }

    private static ObjectNode within(String field, IpPrefix prefix) {
        ObjectNode range = between(field, prefix.first(), prefix.last());
        // Elasticsearch keeps IPv4 inside the IPv6 space.
        return prefix.first().isIpv4() ? range : allOf(List.of(range, not(within(field, ALL_IPV4))));
    }

    private static ObjectNode bool(String occurrence, List<ObjectNode> clauses) {
        ObjectNode clause = JSON.objectNode();
        clause.putObject("bool").putArray(occurrence).addAll(clauses);
        return clause;
    }
}
