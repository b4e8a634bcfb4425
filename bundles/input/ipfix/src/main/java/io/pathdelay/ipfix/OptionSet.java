package io.pathdelay.ipfix;

import io.pathdelay.core.model.IpAddress;
import io.pathdelay.dictionary.ExporterOptions;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The options of one scope, with what decides which other scopes may borrow from them. */
final class OptionSet {
    private static final int MAX_LENDERS = 64;

    final OptionScope scope;
    final ExporterOptions options;

    /** How much of the exporter's budget it holds. */
    long weight;

    boolean hasFlows;

    /** The version of the table by which its lenders were chosen. */
    long version = -1;

    OptionSet(OptionScope scope, Predicate<OptionSet> room) {
        this.scope = scope;
        this.options = new ExporterOptions(() -> room.test(this));
    }

    /**
     * Chooses where to look up what this scope lacks. A router may send its options in one domain and its flows in
     * those of its line cards. Names hold for the whole router. Sampling and boot time may be a line card's own, so
     * they are borrowed only from domain 0 and from domains without flows.
     *
     * @param filled the sets that hold options, longest unused first
     * @param all every set of the exporter
     */
    void chooseLenders(Collection<OptionSet> filled, Collection<OptionSet> all) {
        List<OptionSet> lenders = filled.stream()
                .filter(other -> !other.scope.equals(scope))
                .filter(scope.isOfRelay() ? sameRouterBehindRelay(filled, all) : other -> true)
                .toList();
        lenders = lenders.subList(Math.max(0, lenders.size() - MAX_LENDERS), lenders.size());
        options.borrowFrom(
                lenders.stream().map(other -> other.options).toList(),
                lenders.stream()
                        .filter(this::sharesSettingsWith)
                        .map(other -> other.options)
                        .toList());
    }

    private boolean sharesSettingsWith(OptionSet other) {
        return other.scope.domain() == scope.domain() || other.scope.domain() == 0 || !other.hasFlows;
    }

    private Predicate<OptionSet> sameRouterBehindRelay(Collection<OptionSet> filled, Collection<OptionSet> all) {
        IpAddress own = router();
        Set<Integer> portsWithFlows = all.stream()
                .filter(set -> set.hasFlows)
                .map(set -> set.scope.port())
                .collect(Collectors.toSet());
        long routersInDomain = filled.stream()
                .filter(set -> set.scope.domain() == scope.domain())
                .flatMap(set -> Stream.ofNullable(set.router()))
                .distinct()
                .count();
        return other -> {
            if (other.scope.equals(scope.forRouter(null))) {
                return true;
            }
            if (other.scope.router() != null || (own != null && other.router() != null)) {
                return own != null && own.equals(other.router());
            }
            if (other.scope.hasPortOf(scope)) {
                return sharesSettingsWith(other);
            }
            // A port that carries options alone serves the flows of its domain, unless that has several routers.
            return other.scope.domain() == scope.domain()
                    && !portsWithFlows.contains(other.scope.port())
                    && routersInDomain <= 1;
        };
    }

    @Nullable
    IpAddress router() {
        return scope.router() == null ? options.statedAddress() : scope.router();
    }
}
