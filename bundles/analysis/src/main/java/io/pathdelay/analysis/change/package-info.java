/** Finds what changed: reroutes, shifts and clock faults. */
@NullMarked
package io.pathdelay.analysis.change;

import org.jspecify.annotations.NullMarked;
