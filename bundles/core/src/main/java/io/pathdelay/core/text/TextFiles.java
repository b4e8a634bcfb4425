package io.pathdelay.core.text;

import io.pathdelay.core.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** The one place where files that people edit are decoded and rewritten. */
public final class TextFiles {
    public static final int MAX_BYTES = 16 << 20;

    private TextFiles() {}

    /** The file's text, from UTF-8 or UTF-16, without a byte-order mark. */
    public static String read(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return decode(String.valueOf(file.getFileName()), in.readNBytes(MAX_BYTES + 1));
        }
    }

    /** Decodes a file's bytes. Another encoding cannot be told for sure, so it is refused with its line. */
    public static String decode(String fileName, byte[] bytes) {
        if (bytes.length > MAX_BYTES) {
            throw new InvalidInputException(fileName + " is larger than " + Sizes.format(MAX_BYTES));
        }
        Charset charset = charsetOf(bytes);
        // Karaf saves each .cfg file again as if it were single bytes, and ends it with a newline of one byte.
        boolean oddNewline =
                !charset.equals(StandardCharsets.UTF_8) && bytes.length % 2 == 1 && bytes[bytes.length - 1] == '\n';
        ByteBuffer in = ByteBuffer.wrap(bytes, 0, bytes.length - (oddNewline ? 1 : 0));
        try {
            // Files that were joined have marks in the middle too.
            return charset.newDecoder().decode(in).toString().replace("\uFEFF", "");
        } catch (CharacterCodingException e) {
            long line =
                    (new String(bytes, 0, in.position(), charset) + ".").lines().count();
            throw new InvalidInputException(
                    fileName + " line " + line + ": this is not " + charset + " text; save the file as UTF-8", e);
        }
    }

    /** Replaces the file in one step, as UTF-8, keeping its permissions and any link to it. */
    public static void write(Path file, String text) throws IOException {
        write(file, text.getBytes(StandardCharsets.UTF_8));
    }

    public static void write(Path file, byte[] content) throws IOException {
        boolean exists = Files.exists(file);
        Path target = exists ? file.toRealPath() : file;
        Path draft = target.resolveSibling("." + target.getFileName() + ".new");
        try {
            if (exists) {
                Files.copy(target, draft, StandardCopyOption.REPLACE_EXISTING, StandardCopyOption.COPY_ATTRIBUTES);
            }
            Files.write(
                    draft,
                    content,
                    StandardOpenOption.CREATE,
                    StandardOpenOption.TRUNCATE_EXISTING,
                    StandardOpenOption.SYNC);
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Our files begin with an ASCII character, so UTF-16 shows even without a mark. */
    public static Charset charsetOf(byte[] bytes) {
        if (bytes.length < 2) {
            return StandardCharsets.UTF_8;
        }
        if (bytes[0] == 0 || bytes[0] == (byte) 0xfe) {
            return StandardCharsets.UTF_16BE;
        }
        return bytes[1] == 0 || bytes[0] == (byte) 0xff ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_8;
    }
}
