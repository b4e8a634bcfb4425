package org.xerial.snappy;

import io.airlift.compress.snappy.SnappyDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Decompresses a batch of Kafka messages: a header and blocks that follow their lengths, or one bare block. */
public final class SnappyInputStream extends InputStream {
    private static final byte[] MAGIC = {(byte) 0x82, 'S', 'N', 'A', 'P', 'P', 'Y', 0};
    private static final int HEADER_BYTES = 16;

    /** Snappy's best case is 64 bytes out of 3. */
    private static final long MAX_RATIO = 22;

    private final ByteBuffer compressed;
    private ByteArrayInputStream block = new ByteArrayInputStream(new byte[0]);

    public SnappyInputStream(InputStream in) throws IOException {
        byte[] bytes = in.readAllBytes();
        compressed = ByteBuffer.wrap(bytes);
        if (bytes.length >= HEADER_BYTES && Arrays.equals(bytes, 0, MAGIC.length, MAGIC, 0, MAGIC.length)) {
            compressed.position(HEADER_BYTES);
        } else {
            decompress(bytes.length);
        }
    }

    @Override
    public int read() throws IOException {
        return filled().read();
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        return filled().read(into, offset, length);
    }

    private InputStream filled() throws IOException {
        while (block.available() == 0 && compressed.hasRemaining()) {
            decompress(compressed.getInt());
        }
        return block;
    }

    private void decompress(int length) throws IOException {
        if (length <= 0 || length > compressed.remaining()) {
            throw new IOException("A Snappy block is cut off");
        }
        int size = SnappyDecompressor.getUncompressedLength(compressed.array(), compressed.position());
        if (size > length * MAX_RATIO) {
            throw new IOException("A Snappy block states an impossible size");
        }
        byte[] plain = new byte[size];
        new SnappyDecompressor().decompress(compressed.array(), compressed.position(), length, plain, 0, size);
        compressed.position(compressed.position() + length);
        block = new ByteArrayInputStream(plain);
    }
}
