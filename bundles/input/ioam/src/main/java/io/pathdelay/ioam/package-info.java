/** Turns IOAM traces into delay records. */
@NullMarked
package io.pathdelay.ioam;

import org.jspecify.annotations.NullMarked;
