/** The plugin's own inputs: listeners and capture files. */
@NullMarked
package io.pathdelay.collector;

import org.jspecify.annotations.NullMarked;
