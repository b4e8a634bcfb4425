package com.github.luben.zstd;

import io.airlift.compress.zstd.ZstdInputStream;
import java.io.FilterInputStream;
import java.io.InputStream;

/** Decompresses a batch of Kafka messages. */
public final class ZstdInputStreamNoFinalizer extends FilterInputStream {
    public ZstdInputStreamNoFinalizer(InputStream compressed, BufferPool unused) {
        super(new ZstdInputStream(compressed));
    }
}
