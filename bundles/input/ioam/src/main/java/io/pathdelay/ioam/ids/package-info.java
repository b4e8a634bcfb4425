/** Turns IOAM's node and interface ids into addresses, ifIndexes and names. */
@NullMarked
package io.pathdelay.ioam.ids;

import org.jspecify.annotations.NullMarked;
