package io.pathdelay.collector.listen;

import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.socket.SocketChannel;
import io.netty.handler.ssl.SslHandler;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.status.Counter;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Admits TCP and TLS connections, within bounds. For the stream loop's thread, but for {@link #count}. */
final class Connections {
    static final int MAX_TOTAL = 1024;
    static final int MAX_PER_EXPORTER = 32;
    static final Counter REFUSED = Counter.problem(
            "refusedConnections",
            "Connections closed at once, because " + MAX_TOTAL + " are open, or " + MAX_PER_EXPORTER
                    + " from one exporter");

    private final ListenerContext shared;
    private final MessageReader reader;
    private final Map<IpAddress, Integer> open = new HashMap<>();
    private final AtomicInteger total = new AtomicInteger();

    Connections(ListenerContext shared, MessageReader reader) {
        this.shared = shared;
        this.reader = reader;
    }

    int count() {
        return total.get();
    }

    ChannelHandler initializer(@Nullable TlsEngines tls) {
        return new ChannelInitializer<SocketChannel>() {
            @Override
            protected void initChannel(SocketChannel channel) {
                admit(channel, tls);
            }
        };
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Nothing follows from closing a refused connection.
    private void admit(SocketChannel channel, @Nullable TlsEngines tls) {
        IpAddress address = IpAddress.of(channel.remoteAddress().getAddress());
        if (!shared.trust().admits(address, TrustedExporters.UNTRUSTED_CONNECTIONS)) {
            channel.close();
            return;
        }
        if (total.get() >= MAX_TOTAL || open.getOrDefault(address, 0) >= MAX_PER_EXPORTER) {
            shared.monitor().exporter(address).increment(REFUSED);
            channel.close();
            return;
        }
        total.incrementAndGet();
        open.merge(address, 1, Integer::sum);
        if (tls != null) {
            channel.pipeline().addLast(new SslHandler(tls.forStream()));
        }
        channel.pipeline()
                .addLast(new StreamHandler(address, channel.remoteAddress().getPort(), shared, reader, () -> {
                    total.decrementAndGet();
                    open.computeIfPresent(address, (key, count) -> count == 1 ? null : count - 1);
                }));
    }
}
