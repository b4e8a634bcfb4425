package io.pathdelay.ipfix.capture;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.status.Tally;
import io.pathdelay.core.text.Text;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads a capture of any supported format, telling which by its first bytes. */
public final class CaptureFile {
    private static final String FORMATS = "give a pcap, pcapng or IPFIX file, gzipped or not";
    private static final Map<Integer, String> OTHER_FORMATS = Map.of(
            0x504b0304, "a zip archive; unpack it",
            0x28b52ffd, "packed with zstd; unpack it",
            0xfd377a58, "packed with xz; unpack it",
            0x425a6839, "packed with bzip2; unpack it",
            0x0ca50100, "an nfdump file, which holds no delay");

    private CaptureFile() {}

    /**
     * Gives the file's IPFIX messages to the handler, and counts what else it holds.
     *
     * @param content the unpacked bytes; they are read in small pieces, so buffer them
     * @param exporter the sender to assume in an IPFIX file
     * @return why the file could not be read to its end, to follow its name in a sentence; empty if it could
     * @throws InvalidInputException if it is no capture; the message, too, follows the file's name
     */
    public static Optional<String> read(
            BufferedInputStream content, @Nullable IpAddress exporter, MessageHandler handler, Tally tally)
            throws IOException {
        content.mark(Integer.BYTES);
        byte[] start = content.readNBytes(Integer.BYTES);
        content.reset();
        if (start.length < Integer.BYTES) {
            throw new InvalidInputException(
                    (start.length == 0 ? "is empty; " : "is too short to be a capture; ") + FORMATS);
        }
        int magic = ByteBuffer.wrap(start).getInt();
        FileInput in = new FileInput(content);
        Fragments fragments = new Fragments(tally);
        Frames frames = new Frames(new IpPackets(fragments, new Datagrams(handler, tally)), tally);
        try {
            if (PcapFile.startsWith(magic)) {
                PcapFile.read(in, frames);
            } else if (magic == PcapngFile.SECTION) {
                new PcapngFile(in, frames).read();
            } else if (IpfixFile.startsWith(magic)) {
                IpfixFile.read(in, exporter, handler);
            } else {
                throw new InvalidInputException("is "
                        + OTHER_FORMATS.getOrDefault(
                                magic,
                                "not a capture: it starts with the bytes "
                                        + HexFormat.ofDelimiter(" ").formatHex(start))
                        + "; " + FORMATS);
            }
            return Optional.empty();
        } catch (DamageException e) {
            return Optional.of(Text.causeOf(e));
        } finally {
            fragments.finish();
        }
    }
}
