/** Reads what the adapter and the flow pipeline pass on. It runs on OpenNMS's threads, so it never blocks or throws. */
@NullMarked
package io.pathdelay.telemetryd.intake;

import org.jspecify.annotations.NullMarked;
