package org.xerial.snappy;

import java.io.OutputStream;

/** A consumer never compresses, but the client's classes do not link without this name. */
public abstract class SnappyOutputStream extends OutputStream {
    private SnappyOutputStream() {}
}
