package io.pathdelay.ipfix.reader;

import io.pathdelay.ipfix.MessageHeader;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Reads an IPFIX file (RFC 5655): messages back to back, as one reliable session. */
final class IpfixFile {
    /** Marks a frame that is a bare message. No real link type is negative. */
    static final int LINK_TYPE = -1;

    private static final int PREFIX_BYTES = 4;

    private IpfixFile() {}

    static boolean startsWith(int magic) {
        return magic >>> 16 == MessageHeader.VERSION && (magic & 0xffff) >= MessageHeader.BYTES;
    }

    static void read(FileInput in, FrameHandler frames) throws IOException, DamageException {
        ByteBuffer message = ByteBuffer.allocate(MessageHeader.MAX_MESSAGE_BYTES);
        for (ByteBuffer prefix; (prefix = in.tryRead(PREFIX_BYTES, "a message")) != null; ) {
            int magic = prefix.getInt(0);
            if (!startsWith(magic)) {
                throw in.damaged("no IPFIX message follows the last one");
            }
            int length = magic & 0xffff;
            message.clear().putInt(magic).put(in.read(length - PREFIX_BYTES, "a message"));
            frames.frame(LINK_TYPE, message.array(), 0, length, MessageHeader.exportMillis(message.array(), 0));
        }
    }
}
