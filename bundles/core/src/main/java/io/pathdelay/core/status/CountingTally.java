package io.pathdelay.core.status;

import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** A tally that can be read. Counts also go to its parent, if it has one; notes do not. */
public final class CountingTally implements Tally {
    private static final int MAX_NOTES = 32;

    private final @Nullable Tally parent;
    private final ConcurrentMap<String, Count> counts = new ConcurrentHashMap<>();
    private final ConcurrentMap<String, String> notes = new ConcurrentHashMap<>();

    private record Count(Counter counter, int position, AtomicLong value) {}

    public CountingTally() {
        this(null);
    }

    public CountingTally(@Nullable Tally parent) {
        this.parent = parent;
    }

    /** The sum of two counts, or {@link Long#MAX_VALUE} if it is more. A negative amount is read as unsigned. */
    public static long saturatedSum(long total, long amount) {
        long sum = total + amount;
        return amount < 0 || sum < 0 ? Long.MAX_VALUE : sum;
    }

    @Override
    public void add(Counter counter, long amount) {
        Count count = counts.get(counter.name());
        if (count == null) {
            count = counts.computeIfAbsent(counter.name(), name -> new Count(counter, counts.size(), new AtomicLong()));
        }
        count.value().accumulateAndGet(amount, CountingTally::saturatedSum);
        if (parent != null) {
            parent.add(counter, amount);
        }
    }

    @Override
    public void note(String topic, String text) {
        if (notes.size() < MAX_NOTES || notes.containsKey(topic)) {
            notes.put(topic, text);
        }
    }

    @Override
    public void clearNote(String topic) {
        notes.remove(topic);
    }

    /** Makes counters show while they are still 0. */
    public CountingTally declare(Collection<Counter> counters) {
        counters.forEach(counter -> add(counter, 0));
        return this;
    }

    public long get(Counter counter) {
        Count count = counts.get(counter.name());
        return count == null ? 0 : count.value().get();
    }

    /** The counts, in the order of their first use. */
    public Map<Counter, Long> counts() {
        Map<Counter, Long> snapshot = new LinkedHashMap<>();
        counts.values().stream()
                .sorted(Comparator.comparingInt(Count::position))
                .forEach(count -> snapshot.put(count.counter(), count.value().get()));
        return snapshot;
    }

    /** The notes by topic. */
    public SortedMap<String, String> notes() {
        return new TreeMap<>(notes);
    }
}
