package com.github.luben.zstd;

import io.airlift.compress.zstd.ZstdInputStream;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;

/** Decompresses a batch of Kafka messages. */
public final class ZstdInputStreamNoFinalizer extends FilterInputStream {
    /** The frame header of RFC 8878, 3.1.1.1: four bytes of magic number, the flags, and the window descriptor. */
    private static final int FLAGS = 4;

    private static final int WINDOW = 5;
    private static final int SINGLE_SEGMENT = 0x20;
    private static final int WINDOW_OF_8_MB = 13 << 3;

    public ZstdInputStreamNoFinalizer(InputStream compressed, BufferPool unused) throws IOException {
        super(new ZstdInputStream(withSmallWindow(compressed)));
    }

    /**
     * The decoder refuses a window of over 8 MB, which levels 20 to 22 declare however small the batch is. A batch of
     * up to 8 MB cannot refer further back than that, so its header may say so.
     */
    private static InputStream withSmallWindow(InputStream compressed) throws IOException {
        byte[] header = compressed.readNBytes(WINDOW + 1);
        if (header.length > WINDOW && (header[FLAGS] & SINGLE_SEGMENT) == 0) {
            header[WINDOW] = (byte) Math.min(Byte.toUnsignedInt(header[WINDOW]), WINDOW_OF_8_MB);
        }
        return new SequenceInputStream(new ByteArrayInputStream(header), compressed);
    }
}
