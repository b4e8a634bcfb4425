package io.pathdelay.collector.imports;

import io.pathdelay.ipfix.reader.UnpackedFile;
import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collection;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;

/** The identity of a capture: the hash of its unpacked files, one after the other. */
final class ContentHash {
    private final MessageDigest digest = sha256();
    private final long maxBytes;
    private final NavigableSet<Long> checkpoints;
    private final Set<String> prefixHashes = new HashSet<>();
    private long length;

    /** @param checkpoints lengths at which to note the hash of everything so far */
    ContentHash(long maxBytes, Collection<Long> checkpoints) {
        this.maxBytes = maxBytes;
        this.checkpoints = new TreeSet<>(checkpoints);
    }

    /** A stream that hashes what is read from the file, and ends once the hash has taken {@code stopAt} bytes in all. */
    InputStream reading(InputStream file, long stopAt) {
        return new InputStream() {
            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
            }

            @Override
            public int read(byte[] buffer, int offset, int wanted) throws IOException {
                Long checkpoint = checkpoints.higher(length);
                long left = (checkpoint == null ? stopAt : Math.min(stopAt, checkpoint)) - length;
                int got = left <= 0 ? -1 : file.read(buffer, offset, (int) Math.min(wanted, left));
                if (got > 0) {
                    add(buffer, offset, got);
                }
                return got;
            }
        };
    }

    long length() {
        return length;
    }

    /** The hash of the bytes so far. */
    String hash() {
        try {
            return HexFormat.of().formatHex(((MessageDigest) digest.clone()).digest());
        } catch (CloneNotSupportedException e) {
            throw new IllegalStateException("The JDK's SHA-256 can be cloned", e);
        }
    }

    /** Whether the bytes up to one of the checkpoints had this hash. */
    boolean startsWith(String hash) {
        return prefixHashes.contains(hash);
    }

    private void add(byte[] buffer, int offset, int count) {
        digest.update(buffer, offset, count);
        length += count;
        if (length > maxBytes) {
            throw UnpackedFile.tooLarge(maxBytes);
        }
        if (checkpoints.contains(length)) {
            prefixHashes.add(hash());
        }
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-256", e);
        }
    }
}
