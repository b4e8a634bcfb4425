/** Finds the IPFIX messages in pcap, pcapng and IPFIX files, without holding more than a packet in memory. */
@NullMarked
package io.pathdelay.ipfix.capture;

import org.jspecify.annotations.NullMarked;
