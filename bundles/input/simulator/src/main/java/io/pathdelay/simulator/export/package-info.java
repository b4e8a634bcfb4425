/** Turns simulated reports into IPFIX, and sends it over UDP or writes it to a capture. */
@NullMarked
package io.pathdelay.simulator.export;

import org.jspecify.annotations.NullMarked;
