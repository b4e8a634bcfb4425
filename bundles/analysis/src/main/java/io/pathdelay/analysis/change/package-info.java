/** Step 5: finds what changed, where, and for whose traffic. */
@NullMarked
package io.pathdelay.analysis.change;

import org.jspecify.annotations.NullMarked;
