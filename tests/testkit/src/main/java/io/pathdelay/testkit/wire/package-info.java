/** Writes IPFIX messages and captures, valid or not, without any of the product's code. */
@NullMarked
package io.pathdelay.testkit.wire;

import org.jspecify.annotations.NullMarked;
