/** Runs each comparison, and says whether it meets its target. */
@NullMarked
package io.pathdelay.benchmarks;

import org.jspecify.annotations.NullMarked;
