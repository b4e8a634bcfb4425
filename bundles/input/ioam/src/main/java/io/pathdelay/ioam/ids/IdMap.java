package io.pathdelay.ioam.ids;

import io.pathdelay.core.model.IpAddress;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;

/**
 * Gives IOAM's ids the addresses and ifIndexes that records need. Without a mapping, node N has the address 100::N,
 * which no router can have: the prefix is reserved for discarding traffic (RFC 6666).
 *
 * @param idsAreIfIndexes the nodes whose interface ids are their ifIndexes
 */
public record IdMap(Map<TraceId, IpAddress> addresses, Map<TraceId, Long> ifIndexes, Set<TraceId> idsAreIfIndexes) {
    public static final IdMap EMPTY = new IdMap(Map.of(), Map.of(), Set.of());

    static final long MAX_NODE_ID = (1L << 56) - 1;

    /** Added to an unmapped interface id of a real router, so that it is not taken for one of its ifIndexes. */
    static final long UNMAPPED_INTERFACES = 1_000_000_000;

    private static final long DISCARD_PREFIX = 0x0100L << 48;

    static IpAddress unmappedAddress(long node) {
        return new IpAddress(DISCARD_PREFIX, node);
    }

    /** The reverse of {@link #unmappedAddress}. */
    static OptionalLong unmappedNode(IpAddress address) {
        boolean ours = address.high() == DISCARD_PREFIX && (address.low() & ~MAX_NODE_ID) == 0;
        return ours ? OptionalLong.of(address.low()) : OptionalLong.empty();
    }

    public IpAddress address(int namespace, long node) {
        return find(addresses, new TraceId(namespace, node, TraceId.WHOLE_NODE)).orElseGet(() -> unmappedAddress(node));
    }

    public long ifIndex(int namespace, long node, long interfaceId) {
        Optional<Long> mapped = find(ifIndexes, new TraceId(namespace, node, interfaceId));
        if (mapped.isPresent()) {
            return mapped.get();
        }
        TraceId nodeId = new TraceId(namespace, node, TraceId.WHOLE_NODE);
        boolean couldBeMistaken = find(addresses, nodeId).isPresent()
                && !idsAreIfIndexes.contains(nodeId)
                && !idsAreIfIndexes.contains(nodeId.inAnyNamespace());
        return couldBeMistaken && interfaceId < UNMAPPED_INTERFACES ? UNMAPPED_INTERFACES + interfaceId : interfaceId;
    }

    private static <V> Optional<V> find(Map<TraceId, V> map, TraceId id) {
        return Optional.ofNullable(map.get(id)).or(() -> Optional.ofNullable(map.get(id.inAnyNamespace())));
    }
}
