/** Runs each comparison, and prints its figures. */
@NullMarked
package io.pathdelay.benchmarks;

import org.jspecify.annotations.NullMarked;
