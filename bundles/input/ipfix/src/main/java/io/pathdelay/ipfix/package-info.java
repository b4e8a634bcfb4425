/** IPFIX messages (RFC 7011 and RFC 6313): templates, options, held data and sequence numbers. */
@NullMarked
package io.pathdelay.ipfix;

import org.jspecify.annotations.NullMarked;
