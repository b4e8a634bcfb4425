/** Queries over a filled store, through the distribution's REST API. */
@NullMarked
package io.pathdelay.benchmarks.query;

import org.jspecify.annotations.NullMarked;
