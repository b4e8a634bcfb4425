/** Finds episodes in one time series of delay. It knows nothing of links, stores or replies. */
@NullMarked
package io.pathdelay.analysis.detect;

import org.jspecify.annotations.NullMarked;
