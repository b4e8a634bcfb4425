/** The core's services. Not exported. */
@NullMarked
package io.pathdelay.core.internal;

import org.jspecify.annotations.NullMarked;
