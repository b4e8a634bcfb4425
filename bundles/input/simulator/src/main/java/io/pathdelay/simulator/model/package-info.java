/** A simulated network, its traffic and its incidents, and what each node measures. The same seed gives the same. */
@NullMarked
package io.pathdelay.simulator.model;

import org.jspecify.annotations.NullMarked;
