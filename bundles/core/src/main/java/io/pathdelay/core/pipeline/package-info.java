/** How live records get from the inputs to the store and the enrichment. */
@NullMarked
package io.pathdelay.core.pipeline;

import org.jspecify.annotations.NullMarked;
