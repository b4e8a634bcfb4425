package io.pathdelay.core.packets;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.ExportContext;

/**
 * The start of a packet, as an exporter sampled it (RFC 5477, RFC 7133). The bytes are valid only during the call.
 *
 * @param context the message that it came in; the profile is ignored
 * @param samplingInterval one packet in so many was sampled, or {@link DelayRecord#NO_SAMPLING}
 * @param from where the element's value starts in {@code data}
 * @param to where it ends; padding after the packet does no harm
 */
@SuppressWarnings("ArrayRecordComponent") // A view of the decoder's buffer, which is never compared.
public record PacketSample(ExportContext context, double samplingInterval, Layer layer, byte[] data, int from, int to) {
    /** The header with which a sample starts. */
    public enum Layer {
        /** Element 313, ipHeaderPacketSection. */
        IP,
        /** Element 315, dataLinkFrameSection. */
        ETHERNET
    }
}
