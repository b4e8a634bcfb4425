package io.pathdelay.collector.listen;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.pathdelay.core.model.IpAddress;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Datagrams, first in and first out. The oldest and the newest page are in memory, and those between them in a file. A
 * page that has been read is the next to be written, since the system's cache still has it. The file is not synced, and exists only while it is needed. For one thread.
 */
final class DatagramFile implements Closeable {
    static final int PAGE_BYTES = 256 << 10;

    /** The time, the address, the port and the length. */
    private static final int HEADER_BYTES = 3 * Long.BYTES + 2 * Short.BYTES;

    /** The disk may be OpenNMS's too. */
    private static final long LEAVE_FREE_BYTES = 256 << 20;

    /** @param content valid until the next datagram is taken or added */
    record Datagram(long arrivedNanos, IpAddress address, int port, ByteBuf content) {}

    private final Path path;
    private final long maxBytes;

    // A page starts with the number of its bytes that are used.
    private ByteBuf oldest = Unpooled.buffer(0, PAGE_BYTES);
    private ByteBuf newest = Unpooled.buffer(0, PAGE_BYTES).writeInt(0);

    private @Nullable FileChannel file;
    private long maxPages;

    // Places in the file.
    private final Deque<Long> unreadPages = new ArrayDeque<>();
    private final Deque<Long> freePages = new ArrayDeque<>();
    private final AtomicInteger size = new AtomicInteger();

    DatagramFile(Path path, long maxBytes) {
        this.path = path;
        this.maxBytes = maxBytes;
    }

    /** For any thread. */
    int size() {
        return size.get();
    }

    /** Copies the datagram in; false if there is no room. If it throws, the datagrams that it held are still there. */
    boolean add(Datagram datagram) throws IOException {
        ByteBuf content = datagram.content();
        if (newest.maxWritableBytes() < HEADER_BYTES + content.readableBytes() && !writeNewest()) {
            return false;
        }
        newest.writeLong(datagram.arrivedNanos())
                .writeLong(datagram.address().high())
                .writeLong(datagram.address().low())
                .writeShort(datagram.port())
                .writeShort(content.readableBytes())
                .writeBytes(content);
        size.incrementAndGet();
        return true;
    }

    /** When the oldest datagram arrived. There must be one. */
    long oldestArrival() throws IOException {
        ByteBuf page = oldestPage();
        return page.getLong(page.readerIndex());
    }

    /** The oldest datagram. There must be one. */
    Datagram take() throws IOException {
        ByteBuf page = oldestPage();
        size.decrementAndGet();
        return new Datagram(
                page.readLong(),
                new IpAddress(page.readLong(), page.readLong()),
                page.readUnsignedShort(),
                page.readSlice(page.readUnsignedShort()));
    }

    /** Forgets all datagrams and deletes the file. More can be added afterwards. */
    @Override
    public void close() throws IOException {
        oldest.clear();
        newest.clear().writeInt(0);
        size.set(0);
        closeFile();
    }

    private boolean writeNewest() throws IOException {
        FileChannel channel = file == null ? open() : file;
        if (unreadPages.size() >= maxPages) {
            return false;
        }
        long position = freePages.isEmpty() ? (long) unreadPages.size() * PAGE_BYTES : freePages.getFirst();
        int used = newest.writerIndex();
        newest.setInt(0, used);
        for (int done = 0; done < used; ) {
            done += newest.getBytes(done, channel, position + done, used - done);
        }
        freePages.pollFirst();
        unreadPages.add(position);
        newest.clear().writeInt(0);
        return true;
    }

    private ByteBuf oldestPage() throws IOException {
        if (oldest.isReadable()) {
            return oldest;
        }
        if (file != null && !unreadPages.isEmpty()) {
            readPage(file, unreadPages.getFirst());
            freePages.push(unreadPages.remove());
        } else {
            closeFile();
            ByteBuf empty = oldest;
            oldest = newest;
            newest = empty.clear().writeInt(0);
        }
        return oldest.readerIndex(Integer.BYTES);
    }

    private void readPage(FileChannel channel, long position) throws IOException {
        oldest.clear();
        while (oldest.writerIndex() < Integer.BYTES || oldest.writerIndex() < oldest.getInt(0)) {
            if (oldest.writeBytes(channel, position + oldest.writerIndex(), oldest.maxWritableBytes()) <= 0) {
                throw new EOFException(path + " has been cut short");
            }
        }
        oldest.writerIndex(oldest.getInt(0));
    }

    private FileChannel open() throws IOException {
        Path folder = Files.createDirectories(path.toAbsolutePath().resolveSibling(""));
        maxPages = Math.min(maxBytes, folder.toFile().getUsableSpace() - LEAVE_FREE_BYTES) / PAGE_BYTES;
        file = FileChannel.open(
                path,
                StandardOpenOption.CREATE,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        return file;
    }

    private void closeFile() throws IOException {
        FileChannel open = file;
        file = null;
        unreadPages.clear();
        freePages.clear();
        if (open != null) {
            open.close();
        }
    }
}
