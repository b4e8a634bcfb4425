/** Reads the headers of packets, in captures and in the packet sections of records. It is no API. */
@NullMarked
package io.pathdelay.dictionary.packet;

import org.jspecify.annotations.NullMarked;
