package io.pathdelay.ipfix.reader;

import java.io.IOException;

/** Takes the frames of a pcap or pcapng file, in order. */
interface FrameHandler {
    void frame(int linkType, byte[] data, int offset, int length, long millis) throws IOException;
}
