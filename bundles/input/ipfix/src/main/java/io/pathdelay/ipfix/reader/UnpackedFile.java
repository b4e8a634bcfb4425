package io.pathdelay.ipfix.reader;

import io.airlift.compress.zstd.ZstdInputStream;
import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.text.Sizes;
import io.pathdelay.core.text.Text;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.XZInputStream;

/**
 * A file's bytes, unpacked if its first bytes show that it is packed. Packed data that is cut or damaged ends the stream
 * early and leaves a {@link #problem}, so that what came before it is kept.
 */
public final class UnpackedFile extends InputStream {
    private static final int BUFFER_BYTES = 1 << 16;

    /** Twice what {@code xz -9} needs. */
    private static final int XZ_MEMORY_KIB = 128 << 10;

    private final FileChannel file;
    private final Packing packing;
    private @Nullable InputStream unpacked;
    private long position;
    private @Nullable String problem;

    private enum Packing {
        GZIP("1f8b"),
        ZSTD("28b52ffd"),
        XZ("fd377a585a00"),
        BZIP2("425a68"),
        NONE("");

        private final String magic;

        Packing(String magic) {
            this.magic = magic;
        }

        InputStream open(InputStream packed) throws IOException {
            return switch (this) {
                case GZIP -> new GZIPInputStream(packed, BUFFER_BYTES);
                case ZSTD -> new ZstdInputStream(packed);
                case XZ -> new XZInputStream(new BufferedInputStream(packed), XZ_MEMORY_KIB);
                case BZIP2 -> new BZip2CompressorInputStream(new BufferedInputStream(packed), true);
                case NONE -> packed;
            };
        }
    }

    public UnpackedFile(Path path) throws IOException {
        try (InputStream head = Files.newInputStream(path)) {
            String start = HexFormat.of().formatHex(head.readNBytes(Long.BYTES));
            packing = Stream.of(Packing.values())
                    .filter(known -> start.startsWith(known.magic))
                    .findFirst()
                    .orElseThrow();
        }
        file = FileChannel.open(path);
    }

    public static InvalidInputException tooLarge(long maxBytes) {
        return new InvalidInputException("is larger than " + Sizes.format(maxBytes)
                + ", packed or unpacked; split it (editcap -c), or raise import.max.size");
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        if (problem != null) {
            return -1;
        }
        try {
            if (unpacked == null) {
                unpacked = packing.open(Channels.newInputStream(file));
            }
            int got = unpacked.read(buffer, offset, length);
            position += Math.max(0, got);
            return got;
        } catch (IOException | RuntimeException e) {
            // The libraries report bad data in many ways. A closed channel means that the import was cancelled.
            if (packing == Packing.NONE || e instanceof ClosedChannelException) {
                throw e;
            }
            problem = describe(e);
            return -1;
        }
    }

    /** How much of the file itself has been read. */
    public long filePosition() throws IOException {
        return file.position();
    }

    /** Why the bytes have ended early, to follow the file's name in a sentence. */
    public Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    @Override
    public void close() throws IOException {
        try (file) {
            if (unpacked != null) {
                unpacked.close();
            }
        }
    }

    private String describe(Exception failure) {
        String name = packing.name().toLowerCase(Locale.ROOT);
        String cause = Text.causeOf(failure);
        if (failure instanceof EOFException || cause.matches("(?i).*(unexpected end|not enough input).*")) {
            return "is cut off: its " + name + " data ends early, after " + position + " unpacked bytes";
        }
        if (cause.matches("(?i).*(window size|memory).*")) {
            return "is packed with a larger " + name + " window than can be read here (" + cause + "); unpack it first";
        }
        return "has damaged " + name + " data (" + cause + "), noticed after " + position + " unpacked bytes";
    }
}
