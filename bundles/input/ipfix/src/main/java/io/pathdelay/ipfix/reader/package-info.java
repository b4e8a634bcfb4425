/** Finds the IPFIX messages in captures, however they were taken, packed and split. It is no API. */
@NullMarked
package io.pathdelay.ipfix.reader;

import org.jspecify.annotations.NullMarked;
