/** Feeds the store and the enrichment from OpenNMS's Kafka Sink topic. */
@NullMarked
package io.pathdelay.kafka;

import org.jspecify.annotations.NullMarked;
