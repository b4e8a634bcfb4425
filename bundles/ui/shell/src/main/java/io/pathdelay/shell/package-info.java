/** What a {@code pathdelay:} command builds on, in any bundle: errors, services, options and output. */
@NullMarked
package io.pathdelay.shell;

import org.jspecify.annotations.NullMarked;
