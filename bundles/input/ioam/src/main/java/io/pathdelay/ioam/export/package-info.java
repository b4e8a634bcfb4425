/** Sends the meter's records to another collector as IPFIX (RFC 9951). */
@NullMarked
package io.pathdelay.ioam.export;

import org.jspecify.annotations.NullMarked;
