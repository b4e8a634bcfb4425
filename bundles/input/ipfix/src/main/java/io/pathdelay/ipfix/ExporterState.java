package io.pathdelay.ipfix;

import static java.util.Objects.requireNonNull;

import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.status.Tally;
import io.pathdelay.dictionary.ExporterOptions;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Everything that is remembered of one source address. */
final class ExporterState {
    final @Nullable IpAddress address;
    final TemplateTable templates;
    final HeldSets held;

    /** The tally of its latest message, for what is counted between messages. */
    Tally tally;

    long lastSeenMillis;

    private final Budget.Account optionAccount;
    private final Map<Long, ExporterOptions> optionsByDomain = new HashMap<>();
    private final Map<StreamId, SequenceTracker> sequences = new LinkedHashMap<>(4, 0.75f, true);

    ExporterState(@Nullable IpAddress address, Limits limits, Tally tally, long nowMillis) {
        this.address = address;
        this.templates = new TemplateTable(address, limits.templateFields());
        this.held = new HeldSets(limits.heldBytes());
        this.optionAccount = limits.optionValues().open();
        this.tally = tally;
        this.lastSeenMillis = nowMillis;
    }

    /** Options belong to the address and domain: some routers send them from another port than their flows. */
    ExporterOptions options(long domain) {
        return optionsByDomain.getOrDefault(domain, ExporterOptions.NONE);
    }

    /** Null if there is no room for another domain. */
    @Nullable
    ExporterOptions optionsToChange(long domain) {
        return optionsByDomain.computeIfAbsent(
                domain, key -> optionAccount.tryTake(2) ? new ExporterOptions(() -> optionAccount.tryTake(1)) : null);
    }

    Map<Long, ExporterOptions> allOptions() {
        return Collections.unmodifiableMap(optionsByDomain);
    }

    SequenceTracker sequence(StreamId stream) {
        SequenceTracker tracker = sequences.get(stream);
        if (tracker == null) {
            if (sequences.size() >= Limits.MAX_STREAMS_PER_EXPORTER) {
                requireNonNull(sequences.remove(sequences.keySet().iterator().next()))
                        .settle(Long.MAX_VALUE, tally);
            }
            tracker = new SequenceTracker();
            sequences.put(stream, tracker);
        }
        return tracker;
    }

    /** Counts what has waited too long. */
    void expire(long nowMillis) {
        held.dropOlderThan(nowMillis - Limits.HOLD_TIME.toMillis(), tally);
        sequences.values().forEach(tracker -> tracker.settle(nowMillis, tally));
    }

    void endSession(Sender sender) {
        templates.removeIf((key, layout) -> key.stream().belongsTo(sender));
        held.dropOf(sender, tally);
        sequences.forEach((stream, tracker) -> tracker.settle(stream.belongsTo(sender) ? Long.MAX_VALUE : 0, tally));
        sequences.keySet().removeIf(stream -> stream.belongsTo(sender));
    }

    long changes() {
        return templates.changes()
                + optionsByDomain.values().stream()
                        .mapToLong(ExporterOptions::changes)
                        .sum();
    }

    void close() {
        expire(Long.MAX_VALUE);
        templates.close();
        optionAccount.close();
    }
}
