/** Reads delay from the protobuf messages that OpenNMS's IPFIX parser makes, whether telemetryd or Kafka brings them. */
@NullMarked
package io.pathdelay.flowmessage;

import org.jspecify.annotations.NullMarked;
