/** Adds up the delays of traced packets for each flow, path and interval (RFC 9951, section 3). */
@NullMarked
package io.pathdelay.ioam.meter;

import org.jspecify.annotations.NullMarked;
