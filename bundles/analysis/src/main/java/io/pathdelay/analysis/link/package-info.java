/** Step 3: subtracts the totals at the two ends of each link, and fits the clocks. */
@NullMarked
package io.pathdelay.analysis.link;

import org.jspecify.annotations.NullMarked;
