package io.pathdelay.ipfix.capture;

import io.pathdelay.core.model.IpAddress;
import io.pathdelay.ipfix.MessageHeader;
import io.pathdelay.ipfix.Sender;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Reads an IPFIX file (RFC 5655): messages back to back, as one reliable session. */
final class IpfixFile {
    private static final int PREFIX_BYTES = 4;

    private IpfixFile() {}

    static boolean startsWith(int magic) {
        return magic >>> 16 == MessageHeader.VERSION && (magic & 0xffff) >= MessageHeader.BYTES;
    }

    static void read(FileInput in, @Nullable IpAddress exporter, MessageHandler handler)
            throws IOException, DamageException {
        Sender sender = new Sender(exporter, 0, true);
        ByteBuffer message = ByteBuffer.allocate(MessageHeader.MAX_MESSAGE_BYTES);
        for (ByteBuffer prefix; (prefix = in.tryRead(PREFIX_BYTES, "a message")) != null; ) {
            int magic = prefix.getInt(0);
            if (!startsWith(magic)) {
                throw in.damaged("no IPFIX message follows the last one");
            }
            int length = magic & 0xffff;
            message.clear().putInt(magic).put(in.read(length - PREFIX_BYTES, "a message"));
            handler.message(sender, message.array(), 0, length, MessageHeader.exportMillis(message.array(), 0));
        }
    }
}
