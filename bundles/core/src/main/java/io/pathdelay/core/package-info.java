/** What every other package of the core leans on. */
@NullMarked
package io.pathdelay.core;

import org.jspecify.annotations.NullMarked;
