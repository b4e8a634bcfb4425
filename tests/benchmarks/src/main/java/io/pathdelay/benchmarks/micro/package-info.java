/** The work of one thread, under JMH. */
@NullMarked
package io.pathdelay.benchmarks.micro;

import org.jspecify.annotations.NullMarked;
