package com.github.luben.zstd;

/** The client passes one, which goes unused. */
public interface BufferPool {}
