package io.pathdelay.collector.imports;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.text.Sizes;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collection;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * A file's unpacked bytes, hashed as they are read. Packed data that is cut or damaged ends the stream early and leaves
 * a {@link #problem}, so that what came before it is kept.
 */
final class CaptureContent extends InputStream {
    private static final int BUFFER_BYTES = 1 << 16;

    private final FileChannel file;
    private final long maxBytes;
    private final long stopAt;
    private final MessageDigest digest = sha256();
    private final NavigableSet<Long> checkpoints;
    private final Set<String> prefixHashes = new HashSet<>();
    private @Nullable InputStream unpacked;
    private long position;
    private @Nullable String problem;

    /**
     * Opens the file.
     *
     * @param stopAt where to end at the latest, so that a second pass over a growing file sees what the first did
     * @param checkpoints lengths at which to note the hash of everything so far
     */
    CaptureContent(Path path, long maxBytes, long stopAt, Collection<Long> checkpoints) throws IOException {
        this.file = FileChannel.open(path);
        this.maxBytes = maxBytes;
        this.stopAt = stopAt;
        this.checkpoints = new TreeSet<>(checkpoints);
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        if (problem != null || position >= stopAt) {
            return -1;
        }
        Long checkpoint = checkpoints.higher(position);
        long until = checkpoint == null ? stopAt : Math.min(stopAt, checkpoint);
        int got = unpack(buffer, offset, (int) Math.min(length, until - position));
        if (got > 0) {
            digest.update(buffer, offset, got);
            position += got;
            if (position > maxBytes) {
                throw tooLarge(maxBytes);
            }
            if (checkpoints.contains(position)) {
                prefixHashes.add(hash());
            }
        }
        return got;
    }

    static InvalidInputException tooLarge(long maxBytes) {
        return new InvalidInputException("is larger than " + Sizes.format(maxBytes)
                + ", packed or unpacked; split it (editcap -c), or raise import.max.size");
    }

    /** Unpacked bytes read so far. */
    long position() {
        return position;
    }

    long filePosition() throws IOException {
        return file.position();
    }

    /** The hash of the bytes read so far. */
    String hash() {
        try {
            return HexFormat.of().formatHex(((MessageDigest) digest.clone()).digest());
        } catch (CloneNotSupportedException e) {
            throw new IllegalStateException("The JDK's SHA-256 can be cloned", e);
        }
    }

    /** The hashes at the checkpoints that have been passed. */
    Set<String> prefixHashes() {
        return Set.copyOf(prefixHashes);
    }

    Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    @Override
    public void close() throws IOException {
        try (file) {
            if (unpacked != null) {
                unpacked.close();
            }
        }
    }

    private int unpack(byte[] buffer, int offset, int length) throws IOException {
        try {
            if (unpacked == null) {
                ByteBuffer magic = ByteBuffer.allocate(2).order(ByteOrder.LITTLE_ENDIAN);
                boolean gzipped = file.read(magic, 0) == 2
                        && Short.toUnsignedInt(magic.getShort(0)) == GZIPInputStream.GZIP_MAGIC;
                InputStream raw = Channels.newInputStream(file);
                unpacked = gzipped ? new GZIPInputStream(raw, BUFFER_BYTES) : raw;
            }
            return unpacked.read(buffer, offset, length);
        } catch (EOFException e) {
            problem = "is cut off: its gzip data ends early, after " + position + " unpacked bytes";
        } catch (ZipException e) {
            problem = "has damaged gzip data (" + e.getMessage() + "), noticed after " + position + " unpacked bytes";
        }
        return -1;
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-256", e);
        }
    }
}
