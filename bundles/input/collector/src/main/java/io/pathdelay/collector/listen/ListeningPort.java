package io.pathdelay.collector.listen;

import io.netty.bootstrap.AbstractBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.text.Text;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One listening socket, opened again only when what it was opened with changes. For the control thread. */
final class ListeningPort {
    private final String protocol;
    private @Nullable Object openedWith;
    private @Nullable Channel channel;

    ListeningPort(String protocol) {
        this.protocol = protocol;
    }

    /**
     * Listens on the address, or with port {@link Endpoints#OFF} stops.
     *
     * @param options whatever else the socket depends on
     * @return whether a new socket was opened
     */
    boolean listen(InetSocketAddress address, Object options, Supplier<AbstractBootstrap<?, ?>> bootstrap) {
        List<Object> wanted = List.of(address, options);
        if (wanted.equals(openedWith)) {
            return false;
        }
        AbstractBootstrap<?, ?> prepared = address.getPort() == Endpoints.OFF ? null : bootstrap.get();
        close();
        if (prepared != null) {
            ChannelFuture bound = prepared.bind(address).awaitUninterruptibly();
            if (!bound.isSuccess()) {
                throw new InvalidInputException("Cannot listen on " + describe(address) + " ("
                        + Text.causeOf(bound.cause()) + "); free the port, or change listen.address or "
                        + protocol.toLowerCase(Locale.ROOT) + ".port");
            }
            channel = bound.channel();
        }
        openedWith = wanted;
        return prepared != null;
    }

    Optional<Channel> channel() {
        return Optional.ofNullable(channel);
    }

    Optional<String> description() {
        return channel().map(open -> describe((InetSocketAddress) open.localAddress()));
    }

    void close() {
        if (channel != null) {
            channel.close().awaitUninterruptibly();
            // The selector lets go of the port only at its next turn.
            channel.eventLoop().schedule(() -> {}, 1, TimeUnit.MILLISECONDS).awaitUninterruptibly();
        }
        channel = null;
        openedWith = null;
    }

    private String describe(InetSocketAddress address) {
        IpAddress host = IpAddress.of(address.getAddress());
        return protocol + " " + (host.isIpv4() ? host : "[" + host + "]") + ":" + address.getPort();
    }
}
