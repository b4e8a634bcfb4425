/** Simulated IPFIX, made so cheaply that the sender leaves the cores to the collector. Loopback only. */
@NullMarked
package io.pathdelay.benchmarks.load;

import org.jspecify.annotations.NullMarked;
