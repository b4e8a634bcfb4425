package io.pathdelay.ipfix;

import static java.util.Objects.requireNonNull;

import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.status.Tally;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Everything that is remembered of one source address. */
final class ExporterState {
    final @Nullable IpAddress address;
    final TemplateTable templates;
    final HeldSets held;
    final OptionTable options;

    /** The tally of its latest message, for what is counted between messages. */
    Tally tally;

    long lastSeenMillis;

    private final Map<StreamId, SequenceTracker> sequences = new LinkedHashMap<>(4, 0.75f, true);

    ExporterState(@Nullable IpAddress address, Limits limits, Tally tally, long nowMillis) {
        this.address = address;
        this.templates = new TemplateTable(address, limits.templateFields());
        this.held = new HeldSets(limits.heldBytes());
        this.options = new OptionTable(limits.optionValues());
        this.tally = tally;
        this.lastSeenMillis = nowMillis;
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
        options.endSession(sender);
        sequences.forEach((stream, tracker) -> tracker.settle(stream.belongsTo(sender) ? Long.MAX_VALUE : 0, tally));
        sequences.keySet().removeIf(stream -> stream.belongsTo(sender));
    }

    /** Forgets all but the options. */
    void rewind() {
        expire(Long.MAX_VALUE);
        templates.removeIf((key, layout) -> true);
        sequences.clear();
        options.keepFirstValues(false);
    }

    long changes() {
        return templates.changes() + options.changes();
    }

    void close() {
        expire(Long.MAX_VALUE);
        templates.close();
        options.close();
    }
}
