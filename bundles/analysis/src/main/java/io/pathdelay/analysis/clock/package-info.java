/** Fits the offsets of the nodes' clocks from the two directions of links. */
@NullMarked
package io.pathdelay.analysis.clock;

import org.jspecify.annotations.NullMarked;
