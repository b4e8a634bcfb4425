/** The commands that are always there. */
@NullMarked
package io.pathdelay.shell.internal;

import org.jspecify.annotations.NullMarked;
