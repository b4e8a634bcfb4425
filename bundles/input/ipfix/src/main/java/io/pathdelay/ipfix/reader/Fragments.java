package io.pathdelay.ipfix.reader;

import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.status.Counter;
import io.pathdelay.core.status.Tally;
import io.pathdelay.dictionary.packet.IpHeader;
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

    /** The latest whole datagrams, so that a second copy of a last fragment does not open another. */
    private final Map<Key, byte[]> joined = new RecentMap<>(MAX_OPEN);

    private record Key(IpAddress source, IpAddress destination, int protocol, long id) {}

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
    byte @Nullable [] add(Origin origin, IpHeader fragment, byte[] data) {
        Key key = new Key(origin.source(), origin.destination(), fragment.protocol(), origin.id());
        // Ids are reused, so an old part must not join a new datagram.
        dropWhile(oldest -> origin.millis() - oldest.sinceMillis > TIMEOUT_MILLIS
                || (open.size() >= MAX_OPEN && !open.containsKey(key)));
        int offset = fragment.fragmentOffset();
        int reach = offset + fragment.end() - fragment.payload();
        byte[] earlier = joined.get(key);
        boolean isCopy = earlier != null
                && reach <= earlier.length
                && Arrays.equals(earlier, offset, reach, data, fragment.payload(), fragment.end());
        if (isCopy && !open.containsKey(key)) {
            return null;
        }
        Partial partial = open.computeIfAbsent(key, unused -> new Partial(origin.millis()));
        if (reach > MAX_DATAGRAM) {
            return null;
        }
        if (reach > partial.bytes.length) {
            partial.bytes = Arrays.copyOf(partial.bytes, Math.min(MAX_DATAGRAM, 2 * reach));
        }
        System.arraycopy(data, fragment.payload(), partial.bytes, offset, reach - offset);
        partial.filled.set(offset, reach);
        if (!fragment.hasMoreFragments() && !fragment.isCut()) {
            partial.length = reach;
        }
        if (partial.length < 0 || partial.filled.nextClearBit(0) < partial.length) {
            return null;
        }
        open.remove(key);
        byte[] whole = Arrays.copyOf(partial.bytes, partial.length);
        joined.put(key, whole);
        return whole;
    }

    void finish() {
        dropWhile(oldest -> true);
    }

    private void dropWhile(Predicate<Partial> condition) {
        for (Iterator<Partial> oldestFirst = open.values().iterator(); oldestFirst.hasNext(); ) {
            Partial oldest = oldestFirst.next();
            if (!condition.test(oldest)) {
                return;
            }
            oldestFirst.remove();
            tally.increment(INCOMPLETE);
        }
    }
}
