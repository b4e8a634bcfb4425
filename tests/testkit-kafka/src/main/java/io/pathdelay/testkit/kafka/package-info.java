/** A real Kafka broker, and a stand-in for the Minions that write to it. */
@NullMarked
package io.pathdelay.testkit.kafka;

import org.jspecify.annotations.NullMarked;
