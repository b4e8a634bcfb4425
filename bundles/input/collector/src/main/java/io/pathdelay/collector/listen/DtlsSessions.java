package io.pathdelay.collector.listen;

import io.pathdelay.core.status.Counter;
import io.pathdelay.core.status.Monitor;
import io.pathdelay.ipfix.Sender;
import java.net.InetSocketAddress;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The bounded table of DTLS peers. An exporter that restarts does not end its session, so a full table ends the one
 * that has been silent longest. For the stream loop's thread, but for {@link #count}.
 */
final class DtlsSessions {
    static final int MAX_HANDSHAKES = 256;
    static final Counter EVICTED = Counter.problem(
            "evictedDtlsSessions",
            "DTLS sessions ended to make room for a new one, because " + MAX_HANDSHAKES + " handshakes were under way, "
                    + Connections.MAX_TOTAL + " sessions were open, or " + Connections.MAX_PER_EXPORTER
                    + " from one exporter");

    /** Apart from the established ones, so that senders without a certificate can never displace those. */
    private final Map<InetSocketAddress, DtlsSession> handshakes = new LinkedHashMap<>();

    /** The longest silent first. */
    private final Map<InetSocketAddress, DtlsSession> established = new LinkedHashMap<>();

    private final Monitor monitor;
    private final Consumer<Sender> onEnd;
    private volatile int count;

    /** @param onEnd is told of each established session that ends */
    DtlsSessions(Monitor monitor, Consumer<Sender> onEnd) {
        this.monitor = monitor;
        this.onEnd = onEnd;
    }

    int count() {
        return count;
    }

    @Nullable
    DtlsSession handshake(InetSocketAddress peer) {
        return handshakes.get(peer);
    }

    @Nullable
    DtlsSession established(InetSocketAddress peer) {
        return established.get(peer);
    }

    void add(DtlsSession session) {
        if (handshakes.size() >= MAX_HANDSHAKES) {
            DtlsSession oldest = handshakes.values().iterator().next();
            DtlsSession victim = handshakes.values().stream()
                    .filter(other -> !other.isAddressProved())
                    .findFirst()
                    .orElse(oldest);
            handshakes.remove(victim.peer());
            monitor.totals().increment(EVICTED);
        }
        handshakes.put(session.peer(), session);
    }

    /** Files a session under its present state. */
    void update(DtlsSession session, boolean gaveData) {
        if (session.isClosed()) {
            handshakes.remove(session.peer(), session);
            remove(session);
        } else if (session.isEstablished() && handshakes.remove(session.peer(), session)) {
            establish(session);
        } else if (gaveData) {
            established.remove(session.peer());
            established.put(session.peer(), session);
        }
    }

    void checkTimers() {
        long now = System.nanoTime();
        for (DtlsSession session : List.copyOf(handshakes.values())) {
            session.checkTimer(now);
            update(session, false);
        }
    }

    void closeAll() {
        handshakes.clear();
        for (DtlsSession session : List.copyOf(established.values())) {
            session.close();
            remove(session);
        }
    }

    private void establish(DtlsSession session) {
        DtlsSession replaced = established.get(session.peer());
        if (replaced != null) {
            remove(replaced);
        }
        List<DtlsSession> ofExporter = established.values().stream()
                .filter(other -> other.address().equals(session.address()))
                .toList();
        if (ofExporter.size() >= Connections.MAX_PER_EXPORTER) {
            evict(ofExporter.get(0));
        } else if (established.size() >= Connections.MAX_TOTAL) {
            evict(established.values().iterator().next());
        }
        established.put(session.peer(), session);
        count = established.size();
    }

    private void evict(DtlsSession session) {
        session.close();
        remove(session);
        monitor.exporterCounts(session.address()).increment(EVICTED);
    }

    private void remove(DtlsSession session) {
        if (established.remove(session.peer(), session)) {
            count = established.size();
            onEnd.accept(session.sender());
        }
    }
}
