package io.pathdelay.collector.listen;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** One DTLS record, of which only the header is read here (RFC 6347, 4.1). */
record DtlsRecord(ByteBuffer bytes) {
    private static final int HEADER_BYTES = 13;
    private static final int MAX_CONTENT_BYTES = (1 << 14) + 2048;
    private static final short VERSION_1_0 = (short) 0xfeff;
    private static final short VERSION_1_2 = (short) 0xfefd;

    private static final int CHANGE_CIPHER_SPEC = 20;
    private static final int HANDSHAKE = 22;
    private static final int APPLICATION_DATA = 23;

    private static final int CLIENT_HELLO = 1;
    private static final int SERVER_HELLO = 2;

    /**
     * Takes the next record off a datagram. Gives null for anything else, which the JDK's engine would answer by ending
     * the session.
     */
    static @Nullable DtlsRecord next(ByteBuffer datagram) {
        ByteBuffer rest = datagram.slice();
        if (rest.remaining() <= HEADER_BYTES) {
            return null;
        }
        int length = Short.toUnsignedInt(rest.getShort(11));
        boolean sound = rest.get(0) >= CHANGE_CIPHER_SPEC
                && rest.get(0) <= APPLICATION_DATA
                && (rest.getShort(1) == VERSION_1_2 || rest.getShort(1) == VERSION_1_0)
                && length > 0
                && length <= Math.min(MAX_CONTENT_BYTES, rest.remaining() - HEADER_BYTES);
        if (!sound) {
            return null;
        }
        datagram.position(datagram.position() + HEADER_BYTES + length);
        return new DtlsRecord(rest.limit(HEADER_BYTES + length));
    }

    /** The epoch and the sequence number together, which only grow. */
    long number() {
        return bytes.getLong(3);
    }

    boolean isEncrypted() {
        return bytes.getShort(3) != 0;
    }

    boolean isHandshake() {
        return bytes.get(0) == HANDSHAKE || bytes.get(0) == CHANGE_CIPHER_SPEC;
    }

    boolean isData() {
        return bytes.get(0) == APPLICATION_DATA;
    }

    boolean isClientHello() {
        return isPlainHandshake(CLIENT_HELLO);
    }

    boolean isServerHello() {
        return isPlainHandshake(SERVER_HELLO);
    }

    private boolean isPlainHandshake(int type) {
        return bytes.get(0) == HANDSHAKE && !isEncrypted() && bytes.get(HEADER_BYTES) == type;
    }
}
