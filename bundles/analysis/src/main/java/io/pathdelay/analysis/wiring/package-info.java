/** Step 2: finds from evidence which interface leads to which. */
@NullMarked
package io.pathdelay.analysis.wiring;

import org.jspecify.annotations.NullMarked;
