package io.pathdelay.ipfix.reader;

import io.pathdelay.core.status.Tally;
import io.pathdelay.dictionary.packet.Encapsulation;
import io.pathdelay.dictionary.packet.IpHeader;
import io.pathdelay.dictionary.packet.Tunnels;
import java.io.IOException;

/** Follows IP packets through fragments and tunnels to their UDP datagrams and TCP segments. */
final class IpPackets {
    private final CaptureHandler handler;
    private final Tally tally;
    private final IpHeader header = new IpHeader();
    private final PacketCopies copies = new PacketCopies();
    private final Fragments fragments;
    private final Datagrams datagrams;
    private final TcpStreams streams;

    IpPackets(CaptureHandler handler, Tally tally) {
        this.handler = handler;
        this.tally = tally;
        MessageCopies messages = new MessageCopies(handler, tally);
        fragments = new Fragments(tally);
        datagrams = new Datagrams(messages, tally);
        streams = new TcpStreams(messages, tally);
    }

    /** Returns false if the packet is of no interest. {@code at} may be {@link Encapsulation#NONE}. */
    boolean packet(byte[] data, int at, int end, boolean outgoing, long millis) throws IOException {
        return header.read(data, at, end) && packet(data, at, outgoing, millis, 0, false);
    }

    void finish() throws IOException {
        fragments.finish();
        streams.finish();
    }

    /**
     * Takes the packet whose header has just been read.
     *
     * @param inTaken whether it is inside a packet that the handler has taken
     */
    private boolean packet(byte[] frame, int at, boolean outgoing, long millis, int depth, boolean inTaken)
            throws IOException {
        boolean taken = inTaken || offer(frame, at, header.end(), millis);
        int protocol = header.protocol();
        if (protocol != IpHeader.TCP && !Tunnels.mayBeTunnel(protocol)) {
            return taken;
        }
        Origin origin = new Origin(header.source(), header.destination(), header.id(), outgoing, millis);
        byte[] data = frame;
        int from = header.payload();
        int end = header.end();
        if (header.fragmentOffset() > 0 || header.hasMoreFragments()) {
            data = fragments.add(origin, header, frame);
            if (data == null) {
                return true;
            }
            from = 0;
            end = data.length;
        }
        if (protocol == IpHeader.TCP) {
            return streams.segment(origin, data, from, end, header.isCut()) || taken;
        }
        int inner = depth < Tunnels.MAX_DEPTH ? Tunnels.innerHeader(protocol, data, from, end) : Encapsulation.NONE;
        if (header.read(data, inner, end)) {
            return packet(data, inner, false, millis, depth + 1, taken);
        }
        return (protocol == IpHeader.UDP && datagrams.udp(origin, data, from, end)) || taken;
    }

    private boolean offer(byte[] data, int from, int to, long millis) throws IOException {
        if (copies.isKnown(data, from, to, millis)) {
            tally.increment(PacketCopies.DUPLICATES);
            return true;
        }
        boolean taken = handler.packet(data, from, to, millis);
        if (taken) {
            copies.remember(data, from, to, millis);
        }
        return taken;
    }
}
