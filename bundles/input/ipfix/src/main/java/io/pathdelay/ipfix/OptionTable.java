package io.pathdelay.ipfix;

import io.pathdelay.core.model.IpAddress;
import io.pathdelay.dictionary.ExporterOptions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one sending address's option records have said, by scope. */
final class OptionTable {
    /** What a set costs beside its values, in values. */
    private static final int OVERHEAD_VALUES = 2;

    private static final int MAX_EMPTY_SETS = 1024;

    private final Budget.Account account;

    /** The sets that option records have filled, longest unused first. */
    private final Map<OptionScope, OptionSet> filled = new LinkedHashMap<>(4, 0.75f, true);

    /** The sets of scopes that have had only flows, and can but borrow. */
    private final Map<OptionScope, OptionSet> empty = new LinkedHashMap<>(4, 0.75f, true);

    /** Goes up with each change that bears on who borrows from whom. */
    private long version;

    private long removedChanges;
    private boolean keepsFirstValues;
    private boolean hasRouterScopes;
    private boolean knowsRouters;

    OptionTable(Budget budget) {
        account = budget.open();
    }

    /** The options by which to read flow records. */
    ExporterOptions forFlows(OptionScope scope) {
        OptionSet set = filled.get(scope);
        if (set == null) {
            set = empty.get(scope);
        }
        if (set == null) {
            set = addEmpty(scope);
        }
        if (set == null) {
            return ExporterOptions.NONE;
        }
        if (!set.hasFlows) {
            set.hasFlows = true;
            version++;
        }
        return withLenders(set);
    }

    /** Lets {@code lesson} add to a scope's options, and returns them; null if there is no room for the scope. */
    @Nullable
    ExporterOptions learn(OptionScope scope, Consumer<ExporterOptions> lesson) {
        OptionSet set = filledSet(scope);
        if (set == null) {
            return null;
        }
        IpAddress before = set.router();
        lesson.accept(set.options);
        knowsRouters |= set.router() != null;
        version += Objects.equals(before, set.router()) ? 0 : 1;
        return withLenders(set);
    }

    /** Options to restore before any are read; null if there is no room. */
    @Nullable
    ExporterOptions toFill(OptionScope scope) {
        OptionSet set = filledSet(scope);
        return set == null ? null : set.options;
    }

    /** Whether some options are for one named router, so that they must be looked up record by record. */
    boolean hasRouterScopes() {
        return hasRouterScopes;
    }

    /** Whether any option record has named a router. */
    boolean knowsRouters() {
        return knowsRouters;
    }

    /** A copy, longest unused first. */
    Map<OptionScope, ExporterOptions> all() {
        Map<OptionScope, ExporterOptions> all = new LinkedHashMap<>();
        filled.forEach((scope, set) -> all.put(scope, withLenders(set)));
        return all;
    }

    void keepFirstValues(boolean keep) {
        keepsFirstValues = keep;
        filled.values().forEach(set -> set.options.keepFirstValues(keep));
    }

    void endSession(Sender sender) {
        OptionScope ended = new OptionScope(sender.port(), sender.reliable(), 0, null);
        everySet().stream().filter(set -> set.scope.hasPortOf(ended)).forEach(this::remove);
    }

    long changes() {
        return removedChanges
                + filled.values().stream()
                        .mapToLong(set -> set.options.changes())
                        .sum();
    }

    void close() {
        account.close();
    }

    private ExporterOptions withLenders(OptionSet set) {
        if (set.version != version && !(filled.isEmpty() && set.version < 0)) {
            set.chooseLenders(filled.values(), everySet());
            set.version = version;
        }
        return set.options;
    }

    private @Nullable OptionSet addEmpty(OptionScope scope) {
        if (empty.size() >= MAX_EMPTY_SETS) {
            remove(empty.values().iterator().next());
        }
        OptionSet set = create(scope);
        if (set != null) {
            empty.put(scope, set);
        }
        return set;
    }

    private @Nullable OptionSet filledSet(OptionScope scope) {
        OptionSet set = filled.get(scope);
        if (set != null) {
            return set;
        }
        set = empty.containsKey(scope) ? empty.remove(scope) : create(scope);
        if (set != null) {
            set.options.keepFirstValues(keepsFirstValues);
            filled.put(scope, set);
            hasRouterScopes |= scope.router() != null;
            version++;
        }
        return set;
    }

    private @Nullable OptionSet create(OptionScope scope) {
        OptionSet set = new OptionSet(scope, owner -> take(owner, 1));
        return take(set, OVERHEAD_VALUES) ? set : null;
    }

    private boolean take(OptionSet owner, int values) {
        while (!account.tryTake(values)) {
            // A relay's ports come and go, so the longest unused gives way. A router's own options stay.
            OptionSet oldest = (empty.isEmpty() ? filled : empty)
                    .values().stream().findFirst().orElse(owner);
            if (oldest.scope.equals(owner.scope) || (empty.isEmpty() && !oldest.scope.isOfRelay())) {
                return false;
            }
            remove(oldest);
        }
        owner.weight += values;
        return true;
    }

    private void remove(OptionSet set) {
        empty.remove(set.scope);
        if (filled.remove(set.scope) != null) {
            removedChanges += set.options.changes() + 1;
            version++;
        }
        account.giveBack(set.weight);
    }

    private List<OptionSet> everySet() {
        return Stream.concat(filled.values().stream(), empty.values().stream()).toList();
    }
}
