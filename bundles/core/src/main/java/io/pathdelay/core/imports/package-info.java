/** Importing capture files, as the shell and REST see it. */
@NullMarked
package io.pathdelay.core.imports;

import org.jspecify.annotations.NullMarked;
