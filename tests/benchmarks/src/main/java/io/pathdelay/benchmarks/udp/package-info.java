/** The highest rate at which each collector stores what UDP brings. */
@NullMarked
package io.pathdelay.benchmarks.udp;

import org.jspecify.annotations.NullMarked;
