/** Typed settings, read from {@code etc/<pid>.cfg} and applied without a restart. */
@NullMarked
package io.pathdelay.core.config;

import org.jspecify.annotations.NullMarked;
