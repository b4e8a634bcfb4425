package io.pathdelay.ipfix.capture;

import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.status.Counter;
import io.pathdelay.core.status.Tally;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Joins IP fragments, which may come in any order and more than once. */
final class Fragments {
    static final Counter INCOMPLETE = Counter.problem(
            "incompleteDatagrams",
            "Fragmented datagrams of which a part is missing; a capture filter on a port drops all but the first fragment");

    private static final int MAX_OPEN = 256;
    private static final int MAX_DATAGRAM = 0xffff;
    private static final long TIMEOUT_MILLIS = 30_000;

    private final Tally tally;
    private final Map<Key, Partial> open = new LinkedHashMap<>();

    record Key(IpAddress source, IpAddress destination, long id) {}

    private static final class Partial {
        final long sinceMillis;
        final BitSet filled = new BitSet();
        byte[] bytes = {};
        int length = -1;

        Partial(long sinceMillis) {
            this.sinceMillis = sinceMillis;
        }
    }

    Fragments(Tally tally) {
        this.tally = tally;
    }

    /** Returns the datagram if this fragment completes it. */
    byte @Nullable [] add(Key key, int offset, boolean last, byte[] data, int from, int end, long millis) {
        // Ids are reused, so an old part must not join a new datagram.
        dropWhile(oldest ->
                millis - oldest.sinceMillis > TIMEOUT_MILLIS || (open.size() >= MAX_OPEN && !open.containsKey(key)));
        Partial partial = open.computeIfAbsent(key, unused -> new Partial(millis));
        int reach = offset + end - from;
        if (reach > MAX_DATAGRAM) {
            return null;
        }
        if (reach > partial.bytes.length) {
            partial.bytes = Arrays.copyOf(partial.bytes, Math.min(MAX_DATAGRAM, 2 * reach));
        }
        System.arraycopy(data, from, partial.bytes, offset, end - from);
        partial.filled.set(offset, reach);
        if (last) {
            partial.length = reach;
        }
        if (partial.length < 0 || partial.filled.nextClearBit(0) < partial.length) {
            return null;
        }
        open.remove(key);
        return Arrays.copyOf(partial.bytes, partial.length);
    }

    void finish() {
        dropWhile(oldest -> true);
    }

    private void dropWhile(Predicate<Partial> condition) {
        Iterator<Partial> oldestFirst = open.values().iterator();
        while (oldestFirst.hasNext() && condition.test(oldestFirst.next())) {
            oldestFirst.remove();
            tally.increment(INCOMPLETE);
        }
    }
}
