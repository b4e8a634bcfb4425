/** Reads the flow and the pre-allocated IOAM trace (RFC 9197, RFC 9486) from a packet's bytes. */
@NullMarked
package io.pathdelay.ioam.trace;

import org.jspecify.annotations.NullMarked;
