package com.github.luben.zstd;

import java.io.OutputStream;

/** A consumer never compresses, but the client's classes do not link without this name. */
public abstract class ZstdOutputStreamNoFinalizer extends OutputStream {
    private ZstdOutputStreamNoFinalizer() {}
}
