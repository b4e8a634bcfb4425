package io.pathdelay.simulator.export;

import io.pathdelay.simulator.model.Node;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.time.Instant;

/** Writes a capture of raw IPv4 in which each node sends from its own address to UDP port 4739. */
public final class PcapOutput implements Output {
    private static final int MAGIC = 0xa1b2c3d4;
    private static final int VERSION_2_4 = 0x0002_0004;
    private static final int LINK_TYPE_RAW = 101;
    private static final int IP_BYTES = 20;
    private static final int UDP_BYTES = 8;
    private static final byte UDP = 17;
    private static final short PORT = 4739;
    private static final int COLLECTOR = 0xc0000201; // 192.0.2.1

    private final DataOutputStream out;

    /** Closing this closes the stream. */
    public PcapOutput(OutputStream stream) throws IOException {
        out = new DataOutputStream(new BufferedOutputStream(stream));
        writeInts(MAGIC, VERSION_2_4, 0, 0, 0xffff, LINK_TYPE_RAW);
    }

    @Override
    public void send(Node node, Instant time, byte[] message) throws IOException {
        int length = IP_BYTES + UDP_BYTES + message.length;
        ByteBuffer packet = ByteBuffer.allocate(length);
        packet.putShort((short) 0x4500)
                .putShort((short) length)
                .putInt(0)
                .put((byte) 64)
                .put(UDP)
                .putShort((short) 0);
        packet.put(node.address().toBytes()).putInt(COLLECTOR).putShort(10, checksum(packet));
        packet.putShort(PORT)
                .putShort(PORT)
                .putShort((short) (length - IP_BYTES))
                .putShort((short) 0)
                .put(message);
        writeInts((int) time.getEpochSecond(), (int) (time.toEpochMilli() % 1000 * 1000), length, length);
        out.write(packet.array());
    }

    @Override
    public void close() throws IOException {
        out.close();
    }

    private void writeInts(int... values) throws IOException {
        for (int value : values) {
            out.writeInt(value);
        }
    }

    private static short checksum(ByteBuffer packet) {
        int sum = 0;
        for (int i = 0; i < IP_BYTES; i += 2) {
            sum += Short.toUnsignedInt(packet.getShort(i));
            sum = (sum & 0xffff) + (sum >>> 16);
        }
        return (short) ~sum;
    }
}
