package io.pathdelay.collector.listen;

import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.status.Counter;
import io.pathdelay.core.status.Tally;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/** Counts the datagrams that Linux dropped because a socket's buffer was full. Other systems do not tell. */
final class SocketDrops {
    static final Counter DROPS = Counter.problem(
            "socketDrops",
            "Datagrams that the kernel dropped because the socket's buffer was full; raise udp.buffer and net.core.rmem_max");

    private static final List<Path> TABLES = List.of(Path.of("/proc/net/udp"), Path.of("/proc/net/udp6"));
    private static final int LOCAL_ADDRESS_COLUMN = 1;
    private static final int DROPS_COLUMN = 12;

    private final InetSocketAddress socket;
    private final Tally totals;
    private long counted;

    SocketDrops(InetSocketAddress socket, Tally totals) {
        this.socket = socket;
        this.totals = totals;
    }

    synchronized void poll() {
        long drops = 0;
        for (Path table : TABLES) {
            try (Stream<String> lines = Files.lines(table)) {
                drops += lines.skip(1).mapToLong(this::dropsIn).sum();
            } catch (IOException | UncheckedIOException e) {
                // Not Linux, or no IPv6.
                continue;
            }
            totals.add(DROPS, Math.max(0, drops - counted));
            counted = Math.max(counted, drops);
        }
    }

    private long dropsIn(String line) {
        String[] columns = line.strip().split("\\s+", -1);
        if (columns.length <= DROPS_COLUMN
                || !columns[LOCAL_ADDRESS_COLUMN].endsWith(String.format(":%04X", socket.getPort()))) {
            return 0;
        }
        // The address is printed as 32-bit words in the machine's byte order.
        String hex = columns[LOCAL_ADDRESS_COLUMN].substring(0, columns[LOCAL_ADDRESS_COLUMN].indexOf(':'));
        ByteBuffer address = ByteBuffer.allocate(hex.length() / 2).order(ByteOrder.nativeOrder());
        for (int at = 0; at < hex.length(); at += 8) {
            address.putInt(HexFormat.fromHexDigits(hex, at, at + 8));
        }
        boolean ours = socket.getAddress().isAnyLocalAddress()
                || IpAddress.of(address.array()).equals(IpAddress.of(socket.getAddress()));
        return ours ? Long.parseLong(columns[DROPS_COLUMN]) : 0;
    }
}
