package io.pathdelay.ipfix.capture;

import io.pathdelay.ipfix.Sender;
import java.io.IOException;

/** Takes the messages of a file, in order. */
public interface MessageHandler {
    /** The bytes are valid only during the call. {@code timeMillis} is the packet's time, or else the export time. */
    void message(Sender sender, byte[] data, int offset, int length, long timeMillis) throws IOException;
}
