package io.pathdelay.collector.listen;

import io.netty.buffer.ByteBuf;
import io.pathdelay.collector.listen.DatagramFile.Datagram;
import io.pathdelay.core.WarningLog;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.runtime.ThreadFailures;
import io.pathdelay.core.text.Text;
import io.pathdelay.ipfix.Sender;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Lets UDP datagrams wait, in order and undecoded, while the store's queue has no room. Putting one aside costs far less
 * than decoding it and queueing its records on disk, so a burst that outruns the store is not lost at the socket.
 *
 * <p>It discards nothing. When it is full, or a datagram has waited too long, the oldest is decoded in any case, and the
 * store's queue accounts for its records. For the event loop's thread.
 */
final class DatagramBacklog {
    static final long MAX_BYTES = 1L << 30;

    private static final Logger LOG = LoggerFactory.getLogger(DatagramBacklog.class);

    /** It bounds what a crash loses, and how long a stopped store can hide the exporters. */
    private static final long MAX_WAIT_NANOS = Duration.ofSeconds(20).toNanos();

    private static final long PAUSE_NANOS = Duration.ofMillis(5).toNanos();

    /** Then the socket is read again. */
    private static final int DATAGRAMS_PER_TURN = 64;

    private final ListenerContext shared;
    private final MessageReader reader;
    private final DatagramFile waiting;
    private final ScheduledExecutorService loop;
    private final WarningLog warnings = new WarningLog(LOG);
    private boolean turnIsDue;
    private int takenInRead;

    /** Whether the last read left datagrams in the socket. They come first, because only they can be lost. */
    private boolean socketIsBehind;

    DatagramBacklog(ListenerContext shared, MessageReader reader, DatagramFile waiting, ScheduledExecutorService loop) {
        this.shared = shared;
        this.reader = reader;
        this.waiting = waiting;
        this.loop = loop;
    }

    /** For any thread. */
    int size() {
        return waiting.size();
    }

    void take(IpAddress address, int port, ByteBuf content) {
        takenInRead++;
        Datagram datagram = new Datagram(System.nanoTime(), address, port, content);
        if (size() == 0 && shared.input().hasRoom()) {
            decode(datagram);
            return;
        }
        while (!putAside(datagram)) {
            if (size() == 0) {
                decode(datagram);
                return;
            }
            decodeOldest(true);
        }
    }

    /** Called when the socket has been read. */
    void flush() {
        socketIsBehind = takenInRead >= Sockets.DATAGRAMS_PER_TURN;
        takenInRead = 0;
        reader.flush();
        scheduleTurn(PAUSE_NANOS);
    }

    /** Called once the event loop has ended. */
    void drain() {
        while (size() > 0) {
            if (!decodeSome()) {
                LockSupport.parkNanos(PAUSE_NANOS);
            }
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A turn reports its own failures.
    private void scheduleTurn(long delayNanos) {
        if (size() > 0 && !turnIsDue && !loop.isShutdown()) {
            turnIsDue = true;
            loop.schedule(this::turn, delayNanos, TimeUnit.NANOSECONDS);
        }
    }

    private void turn() {
        turnIsDue = false;
        try {
            boolean readFirst = socketIsBehind;
            socketIsBehind = false;
            scheduleTurn(readFirst || decodeSome() ? 0 : PAUSE_NANOS);
        } catch (RuntimeException | Error e) {
            ThreadFailures.survived("udp", e);
            scheduleTurn(PAUSE_NANOS);
        }
    }

    /** Says whether any could be decoded. */
    private boolean decodeSome() {
        int done = 0;
        while (done < DATAGRAMS_PER_TURN
                && size() > 0
                && decodeOldest(shared.input().hasRoom())) {
            reader.flush();
            done++;
        }
        return done > 0;
    }

    private boolean decodeOldest(boolean evenIfRecent) {
        try {
            if (!evenIfRecent && System.nanoTime() - waiting.oldestArrival() < MAX_WAIT_NANOS) {
                return false;
            }
            decode(waiting.take());
        } catch (IOException e) {
            giveUp(e);
        }
        return true;
    }

    private void decode(Datagram datagram) {
        ByteBuf content = datagram.content();
        reader.take(
                datagram.address(), Sender.udp(datagram.address(), datagram.port()), content, content.readableBytes());
    }

    private boolean putAside(Datagram datagram) {
        try {
            return waiting.add(datagram);
        } catch (IOException e) {
            warnings.warn("Datagrams cannot wait on disk, so a burst may be lost: " + Text.causeOf(e));
            return false;
        }
    }

    private void giveUp(IOException cause) {
        shared.monitor().totals().add(MessageReader.FAILED_MESSAGES, size());
        warnings.warn(size() + " datagrams that waited on disk are lost", cause);
        try {
            waiting.close();
        } catch (IOException e) {
            LOG.debug("The file of datagrams did not close", e);
        }
    }
}
