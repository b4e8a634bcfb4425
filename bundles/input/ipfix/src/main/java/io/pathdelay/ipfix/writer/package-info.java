/** Writes IPFIX messages, for the simulator and the IOAM meter. For our own bundles only. */
@NullMarked
package io.pathdelay.ipfix.writer;

import org.jspecify.annotations.NullMarked;
