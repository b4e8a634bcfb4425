/** The command {@code pathdelay:simulate}. */
@NullMarked
package io.pathdelay.simulator.command;

import org.jspecify.annotations.NullMarked;
