package io.pathdelay.ipfix.reader;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.status.Counter;
import io.pathdelay.core.status.Tally;
import io.pathdelay.core.text.Text;
import io.pathdelay.ipfix.Sender;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads one capture, which may be split over several files. Fragments and TCP streams run on from file to file. */
public final class CaptureReader {
    /** The counters of what a capture lacks, to be shown from the start. */
    public static final List<Counter> PROBLEMS = List.of(Fragments.INCOMPLETE, MessageSplitter.GAPS);

    private static final String FORMATS = "give a pcap, pcapng or IPFIX file, or a zip or tar archive of them;"
            + " each may be packed with gzip, zstd, xz or bzip2";

    private static final Map<Integer, String> OTHER_FORMATS = Map.of(
            0x504b0304, "a zip archive within an archive; unpack it",
            0x04224d18, "packed with lz4; unpack it",
            0x502a4d18, "packed with pzstd; unpack it",
            0x377abcaf, "a 7z archive; unpack it",
            0x52617221, "a RAR archive; unpack it",
            0x0ca50100, "an nfdump file, which holds no delay");

    /** Enough for a file's headers and its first packet. */
    private static final int HEAD_BYTES = 1 << 18;

    private final @Nullable IpAddress exporter;
    private final CaptureHandler handler;
    private final IpPackets packets;
    private final Frames frames;
    private long latestMillis = Long.MIN_VALUE;

    /** @param exporter the sender to assume in an IPFIX file */
    public CaptureReader(@Nullable IpAddress exporter, CaptureHandler handler, Tally tally) {
        this.exporter = exporter;
        this.handler = handler;
        packets = new IpPackets(handler, tally);
        frames = new Frames(packets, tally);
    }

    /**
     * Gives the next file's messages and packets to the handler, and counts what else it holds.
     *
     * @return why the file could not be read to its end, to follow its name in a sentence; empty if it could
     * @throws InvalidInputException if it is no capture; the message, too, follows the file's name
     */
    public Optional<String> read(BufferedInputStream unpacked) throws IOException {
        Sender ofIpfixFile = new Sender(exporter, 0, true);
        return read(unpacked, (linkType, data, offset, length, millis) -> {
            latestMillis = Math.max(latestMillis, millis);
            if (linkType == IpfixFile.LINK_TYPE) {
                handler.message(ofIpfixFile, data, offset, length, millis);
            } else {
                frames.frame(linkType, data, offset, length, millis);
            }
        });
    }

    /** The time of the latest packet so far. */
    public long latestMillis() {
        return latestMillis;
    }

    /** Call it after the last file: reads what has waited behind a gap, and counts what stays incomplete. */
    public void finish() throws IOException {
        packets.finish();
    }

    /** The time of a file's first packet, or {@link Long#MAX_VALUE}. Throws as {@link #read} does. */
    static long firstMillis(InputStream unpacked) throws IOException {
        long[] first = {Long.MAX_VALUE};
        read(
                new BufferedInputStream(new ByteArrayInputStream(unpacked.readNBytes(HEAD_BYTES))),
                (linkType, data, offset, length, millis) -> first[0] = Math.min(first[0], millis));
        return first[0];
    }

    private static Optional<String> read(BufferedInputStream content, FrameHandler frames) throws IOException {
        content.mark(Integer.BYTES);
        byte[] start = content.readNBytes(Integer.BYTES);
        content.reset();
        if (start.length < Integer.BYTES) {
            throw new InvalidInputException(
                    (start.length == 0 ? "is empty; " : "is too short to be a capture; ") + FORMATS);
        }
        int magic = ByteBuffer.wrap(start).getInt();
        FileInput in = new FileInput(content);
        try {
            if (PcapFile.startsWith(magic)) {
                PcapFile.read(in, frames);
            } else if (magic == PcapngFile.SECTION) {
                new PcapngFile(in, frames).read();
            } else if (IpfixFile.startsWith(magic)) {
                IpfixFile.read(in, frames);
            } else {
                String unknown = "not a capture: it starts with the bytes "
                        + HexFormat.ofDelimiter(" ").formatHex(start);
                throw new InvalidInputException("is " + OTHER_FORMATS.getOrDefault(magic, unknown) + "; " + FORMATS);
            }
            return Optional.empty();
        } catch (DamageException e) {
            return Optional.of(Text.causeOf(e));
        }
    }
}
