package io.pathdelay.store.elasticsearch;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.store.DelayQuery;
import io.pathdelay.core.store.DelayRow;
import io.pathdelay.core.store.Filter;
import io.pathdelay.core.store.Page;
import io.pathdelay.core.store.StoreException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Answers one {@link DelayQuery}. Elasticsearch cannot rank groups exactly, so all of them pass through here. */
final class GroupSearch {
    /** Up to so many groups, a series asks for their values only. */
    private static final int MAX_NAMED_GROUPS = 10_000;

    private final DelayQuery query;
    private final Groups groups;
    private final ObjectNode selected;

    GroupSearch(Indices indices, DelayQuery query, Deadline deadline) {
        this.query = query;
        this.groups = new Groups(indices, query, deadline);
        this.selected = Clauses.allOf(
                List.of(Clauses.of(query.selection()), Clauses.not(Clauses.exists(RecordDocument.SUSPECT))));
    }

    Page<DelayRow> run() throws StoreException {
        TopGroups top = new TopGroups(query);
        Predicate<DelayRow> wanted = matchingMembers();
        groups.forEach(selected, null, row -> {
            if (wanted.test(row)) {
                top.add(row);
            }
        });
        Page<DelayRow> totals = top.page();
        return query.step() == null || totals.items().isEmpty() ? totals : series(totals);
    }

    private Page<DelayRow> series(Page<DelayRow> totals) throws StoreException {
        Map<List<@Nullable Object>, Integer> ranks = new HashMap<>();
        totals.items().forEach(row -> ranks.put(row.key(), ranks.size()));
        List<DelayRow> rows = new ArrayList<>();
        boolean narrow = totals.truncated() && ranks.size() <= MAX_NAMED_GROUPS;
        groups.forEach(narrow ? narrowedTo(totals.items()) : selected, query.step(), row -> {
            if (ranks.containsKey(row.key())) {
                rows.add(row);
            }
            if (rows.size() > DelayQuery.MAX_ROWS) {
                throw new InvalidInputException("The series has more than " + DelayQuery.MAX_ROWS
                        + " rows; use a longer step or a lower limit");
            }
        });
        rows.sort(Comparator.comparing((DelayRow row) -> requireNonNull(row.time()))
                .thenComparingInt(row -> requireNonNull(ranks.get(row.key()))));
        return new Page<>(rows, totals.truncated());
    }

    private ObjectNode narrowedTo(List<DelayRow> chosen) {
        List<ObjectNode> clauses = new ArrayList<>(List.of(selected));
        for (int i = 0; i < query.groupBy().size(); i++) {
            Set<Filter.Match> matches = new HashSet<>();
            for (DelayRow row : chosen) {
                matches.add(matchOf(row.key().get(i)));
            }
            clauses.add(Clauses.of(new Filter(query.groupBy().get(i), List.copyOf(matches))));
        }
        return Clauses.allOf(clauses);
    }

    /** A record that a filter lets through brings all members of its set; only the matching ones form groups. */
    private Predicate<DelayRow> matchingMembers() {
        Predicate<DelayRow> wanted = row -> true;
        for (Dimension dimension : query.groupBy()) {
            Set<Filter.Match> matches = query.selection().filters().stream()
                    .filter(filter -> filter.dimension() == dimension)
                    .flatMap(filter -> filter.anyOf().stream())
                    .collect(Collectors.toSet());
            if (dimension.kind() == Dimension.Kind.TEXT_SET && !matches.isEmpty()) {
                int position = query.groupBy().indexOf(dimension);
                wanted = wanted.and(row -> matches.contains(matchOf(row.key().get(position))));
            }
        }
        return wanted;
    }

    private static Filter.Match matchOf(@Nullable Object value) {
        return value == null ? new Filter.Absent() : new Filter.Is(value);
    }
}
