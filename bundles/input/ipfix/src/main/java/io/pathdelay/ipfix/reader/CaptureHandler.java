package io.pathdelay.ipfix.reader;

import io.pathdelay.ipfix.Sender;
import java.io.IOException;

/** Takes what a capture holds, in order. The bytes are valid only during a call. */
public interface CaptureHandler {
    /** {@code millis} is the packet's time, or else the export time. */
    void message(Sender sender, byte[] data, int offset, int length, long millis) throws IOException;

    /** A message that its sender has also sent on another session. Only its templates are news. */
    void copy(Sender sender, byte[] data, int offset, int length, long millis) throws IOException;

    /** Is shown each IP packet, and then the one inside it if it is a tunnel's, until it returns true to take one. */
    default boolean packet(byte[] data, int from, int to, long millis) throws IOException {
        return false;
    }
}
