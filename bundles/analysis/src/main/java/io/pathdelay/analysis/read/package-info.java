/** Reads from the store what each node reported of each flow, within a bound. */
@NullMarked
package io.pathdelay.analysis.read;

import org.jspecify.annotations.NullMarked;
