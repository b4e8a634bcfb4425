package io.pathdelay.core.internal;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.runtime.RecordCodec;
import io.pathdelay.core.text.Sizes;
import io.pathdelay.core.text.Text;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Records that wait on disk, in a file for each batch. A file is named {@code <number>-<records>.v1} and holds a CRC-32
 * and the records. Files of another version are left alone.
 */
final class DiskQueue {
    private static final int VERSION = 1;
    private static final Pattern NAME = Pattern.compile("(\\d{1,18})-(\\d{1,9})\\.v(\\d{1,9})");
    private static final String DRAFT = "draft";

    /** Even a tiny file takes a block, which also bounds their number. */
    private static final long BLOCK_BYTES = 4096;

    /** The disk is OpenNMS's too. */
    private static final long LEAVE_FREE_BYTES = 256 << 20;

    record Segment(Path file, int records, long bytes) {}

    private final Path folder;
    private final Deque<Segment> waiting = new ConcurrentLinkedDeque<>();
    private final AtomicLong records = new AtomicLong();
    private final AtomicLong bytes = new AtomicLong();
    private final @Nullable String unread;
    private volatile long maxBytes;
    private long nextNumber;

    DiskQueue(Path folder, long maxBytes) {
        this.folder = folder;
        this.maxBytes = maxBytes;
        this.unread = Files.isDirectory(folder) ? restore() : null;
    }

    void resize(long limit) {
        maxBytes = limit;
    }

    /** Those of all files, also of the ones that have been taken and not yet deleted. */
    long records() {
        return records.get();
    }

    /** Why some files of an earlier run are not used. */
    Optional<String> unread() {
        return Optional.ofNullable(unread);
    }

    boolean hasWaiting() {
        return !waiting.isEmpty();
    }

    /** Writes a file, durably. It comes out of {@link #take} only after {@link #release}. */
    synchronized Segment write(List<DelayRecord> batch) throws IOException {
        // Checked before encoding too, since a full queue is asked again and again.
        requireRoom(BLOCK_BYTES);
        byte[] encoded = RecordCodec.PLAIN.encode(batch);
        long size = Math.max(BLOCK_BYTES, Integer.BYTES + (long) encoded.length);
        requireRoom(size);
        Path draft = folder.resolve(DRAFT);
        Path file = folder.resolve(String.format(Locale.ROOT, "%012d-%d.v%d", nextNumber++, batch.size(), VERSION));
        try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
            out.write(
                    ByteBuffer.allocate(Integer.BYTES).putInt(checksum(encoded)).array());
            out.write(encoded);
            out.getFD().sync();
        }
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        return counted(new Segment(file, batch.size(), size));
    }

    void release(Segment segment) {
        waiting.add(segment);
    }

    /** The oldest file; null if none waits. */
    @Nullable
    Segment take() {
        return waiting.poll();
    }

    List<DelayRecord> read(Segment segment) throws IOException {
        byte[] content = Files.readAllBytes(segment.file());
        if (content.length > Integer.BYTES) {
            byte[] encoded = Arrays.copyOfRange(content, Integer.BYTES, content.length);
            if (ByteBuffer.wrap(content).getInt() == checksum(encoded)) {
                return RecordCodec.PLAIN.decode(encoded);
            }
        }
        throw new IOException(segment.file() + " is damaged");
    }

    void delete(Segment segment) throws IOException {
        records.addAndGet(-segment.records());
        bytes.addAndGet(-segment.bytes());
        Files.deleteIfExists(segment.file());
    }

    private void requireRoom(long size) throws IOException {
        if (bytes.get() + size > maxBytes) {
            throw new IOException("queue.disk.size (" + Sizes.format(maxBytes) + ") is used up");
        }
        Files.createDirectories(folder);
        if (folder.toFile().getUsableSpace() - size < LEAVE_FREE_BYTES) {
            throw new IOException("the disk of " + folder + " is nearly full");
        }
    }

    private @Nullable String restore() {
        String problem = null;
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.sorted().toList()) {
                Matcher name = NAME.matcher(String.valueOf(file.getFileName()));
                if (!name.matches()) {
                    continue;
                }
                nextNumber = Math.max(nextNumber, Long.parseLong(name.group(1)) + 1);
                if (Integer.parseInt(name.group(3)) == VERSION) {
                    release(counted(new Segment(
                            file, Integer.parseInt(name.group(2)), Math.max(BLOCK_BYTES, Files.size(file)))));
                } else {
                    problem = folder + " has records of a newer Path Delay, which wait for an upgrade";
                }
            }
        } catch (IOException | UncheckedIOException e) {
            // Its numbers are unknown, and a new file must not replace an old one.
            nextNumber = System.currentTimeMillis();
            problem = folder + " cannot be read: " + Text.causeOf(e);
        }
        return problem;
    }

    private Segment counted(Segment segment) {
        records.addAndGet(segment.records());
        bytes.addAndGet(segment.bytes());
        return segment;
    }

    private static int checksum(byte[] content) {
        CRC32 crc = new CRC32();
        crc.update(content);
        return (int) crc.getValue();
    }
}
