package io.pathdelay.ipfix;

import io.pathdelay.core.status.Tally;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One exporter's data sets that wait for their template. When the budget is used up, the oldest go. */
final class HeldSets {
    private static final int OVERHEAD_BYTES = 256;

    private final Budget.Account account;
    private final Map<TemplateKey, Deque<Held>> byTemplate = new HashMap<>();
    private final Set<Held> byAge = new LinkedHashSet<>();

    private static final class Held {
        final DataSet set;
        final long sinceMillis;

        Held(DataSet set, long sinceMillis) {
            this.set = set;
            this.sinceMillis = sinceMillis;
        }
    }

    HeldSets(Budget budget) {
        account = budget.open();
    }

    int size() {
        return byAge.size();
    }

    void hold(DataSet set, long nowMillis, Tally tally) {
        tally.increment(IpfixCounters.HELD_SETS);
        while (!account.tryTake(weight(set))) {
            if (byAge.isEmpty()) {
                tally.increment(IpfixCounters.SETS_WITHOUT_TEMPLATE);
                return;
            }
            dropOldest(tally);
        }
        Held held = new Held(set.copy(), nowMillis);
        byAge.add(held);
        byTemplate.computeIfAbsent(set.key(), key -> new ArrayDeque<>(2)).add(held);
    }

    /** Takes out the sets for a template, oldest first. */
    List<DataSet> release(TemplateKey key) {
        Deque<Held> waiting = byTemplate.remove(key);
        if (waiting == null) {
            return List.of();
        }
        waiting.forEach(this::forget);
        return waiting.stream().map(held -> held.set).toList();
    }

    void dropOlderThan(long millis, Tally tally) {
        while (!byAge.isEmpty() && byAge.iterator().next().sinceMillis < millis) {
            dropOldest(tally);
        }
    }

    void dropOf(Sender sender, Tally tally) {
        for (TemplateKey key : List.copyOf(byTemplate.keySet())) {
            if (key.stream().belongsTo(sender)) {
                tally.add(IpfixCounters.SETS_WITHOUT_TEMPLATE, release(key).size());
            }
        }
    }

    private void dropOldest(Tally tally) {
        Held oldest = byAge.iterator().next();
        byTemplate.computeIfPresent(oldest.set.key(), (key, waiting) -> {
            waiting.remove();
            return waiting.isEmpty() ? null : waiting;
        });
        forget(oldest);
        tally.increment(IpfixCounters.SETS_WITHOUT_TEMPLATE);
    }

    private void forget(Held held) {
        byAge.remove(held);
        account.giveBack(weight(held.set));
    }

    private static int weight(DataSet set) {
        return set.length() + OVERHEAD_BYTES;
    }
}
