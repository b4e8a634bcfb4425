package io.pathdelay.core.model;

import org.jspecify.annotations.Nullable;

/**
 * The message that a record came in (RFC 9951, 4.3.5). Records of one data set share an instance.
 *
 * @param exporter the message's source address; null in an IPFIX file, which has none
 * @param port its source port, or 0
 * @param domain the observation domain
 * @param templateId the template, or {@link #UNKNOWN_TEMPLATE} behind OpenNMS, which does not pass it on
 * @param profile the exporter profile under which the delay was read
 */
public record ExportContext(
        @Nullable IpAddress exporter,
        int port,
        long domain,
        int templateId,
        long exportTimeMillis,
        long sequenceNumber,
        String profile) {
    public static final int UNKNOWN_TEMPLATE = 0;
}
