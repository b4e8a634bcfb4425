/** Figures as text. Shared between the bundles of Path Delay; not API. */
@NullMarked
package io.pathdelay.core.format;

import org.jspecify.annotations.NullMarked;
