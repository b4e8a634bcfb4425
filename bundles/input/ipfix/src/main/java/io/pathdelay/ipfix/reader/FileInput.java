package io.pathdelay.ipfix.reader;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** Reads a file piece by piece into one buffer. */
final class FileInput {
    /** Four times the largest snapshot length of tcpdump. */
    static final int MAX_PIECE = 1 << 20;

    private final InputStream in;
    private final byte[] bytes = new byte[MAX_PIECE];
    private final ByteBuffer piece = ByteBuffer.wrap(bytes);
    private long position;

    FileInput(InputStream in) {
        this.in = in;
    }

    long position() {
        return position;
    }

    /** The piece that was read last, from index 0. */
    byte[] bytes() {
        return bytes;
    }

    ByteOrder order() {
        return piece.order();
    }

    void order(ByteOrder order) {
        piece.order(order);
    }

    /** The next bytes, at index 0 and valid until the next call; null if the file ends just here. */
    @Nullable
    ByteBuffer tryRead(int length, String what) throws IOException, DamageException {
        if (length < 0 || length > MAX_PIECE) {
            throw damaged(what + " claims " + Integer.toUnsignedString(length) + " bytes");
        }

        int got = in.readNBytes(bytes, 0, length);
        position += got;
        if (got == length) {
            return piece.clear().limit(length);
        }
        if (got == 0) {
            return null;
        }
        throw cutOff(what);
    }

    ByteBuffer read(int length, String what) throws IOException, DamageException {
        ByteBuffer bytes = tryRead(length, what);
        if (bytes == null) {
            throw cutOff(what);
        }
        return bytes;
    }

    void skip(long length, String what) throws IOException, DamageException {
        for (long left = length; left > 0; left -= piece.capacity()) {
            read((int) Math.min(left, piece.capacity()), what);
        }
    }

    DamageException damaged(String cause) {
        return new DamageException("is damaged before byte " + position + ": " + cause);
    }

    private DamageException cutOff(String what) {
        return new DamageException("is cut off at byte " + position + ", in the middle of " + what);
    }
}
