/** Step 4: follows traffic from link to link, also through tunnels. */
@NullMarked
package io.pathdelay.analysis.path;

import org.jspecify.annotations.NullMarked;
