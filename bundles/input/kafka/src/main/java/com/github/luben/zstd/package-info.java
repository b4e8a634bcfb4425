/** What the Kafka client needs of zstd-jni in order to read, without native code. */
@NullMarked
package com.github.luben.zstd;

import org.jspecify.annotations.NullMarked;
