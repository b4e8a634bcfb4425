package io.pathdelay.core.model;

import org.jspecify.annotations.Nullable;

/**
 * What OpenNMS writes into a record's flow document, as far as it tells documents apart. Twins share a key. Times are
 * as exported, before any clock correction, and 0 where absent, as in the document. An absent number is {@link #ABSENT}.
 *
 * @param receivedAtMillis when OpenNMS received the record; not in the document, but a corrected time lies near it
 * @param direction as in the document: {@code ingress}, {@code egress} or {@code unknown}
 */
public record FlowDocumentKey(
        String location,
        IpAddress host,
        long receivedAtMillis,
        long timestampMillis,
        long sequenceNumber,
        long firstSwitchedMillis,
        long lastSwitchedMillis,
        IpAddress source,
        IpAddress destination,
        @Nullable IpAddress nextHop,
        int sourcePort,
        int destinationPort,
        int protocol,
        int tos,
        long inputSnmp,
        long outputSnmp,
        String direction,
        long bytes,
        long packets) {
    public static final int ABSENT = -1;
}
