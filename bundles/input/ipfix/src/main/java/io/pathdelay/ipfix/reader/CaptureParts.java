package io.pathdelay.ipfix.reader;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.text.Text;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.ClosedChannelException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.ArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The files of one capture, in the order of their first packets: names do not give that of a ring buffer. The members
 * of an archive are copied to temporary files, which closing deletes.
 */
public final class CaptureParts implements AutoCloseable {
    private static final int MAX_PARTS = 10_000;
    private static final int TAR_HEADER_BYTES = 512;
    private static final int BUFFER_BYTES = 1 << 16;

    private final long maxBytes;
    private final List<Part> parts = new ArrayList<>();
    private final List<Path> temporary = new ArrayList<>();
    private final List<String> problems = new ArrayList<>();
    private long extractedBytes;

    /** One file, and what to call it in messages. The only file of a capture has an empty name. */
    public record Part(Path file, String name, long firstMillis) {}

    /** @param maxBytes how much may be taken out of archives */
    public CaptureParts(long maxBytes) {
        this.maxBytes = maxBytes;
    }

    /** Throws {@link InvalidInputException} if none of the files is a capture, or holds one. */
    public List<Part> open(List<Path> files) throws IOException {
        for (Path file : files) {
            String name = files.size() == 1 ? "" : String.valueOf(file.getFileName());
            if (!extractIfArchive(file)) {
                add(file, name);
            }
        }
        if (parts.isEmpty()) {
            throw new InvalidInputException("holds no capture" + (problems.isEmpty() ? "" : ": " + problems.get(0)));
        }
        parts.sort(Comparator.comparingLong(Part::firstMillis));
        return List.copyOf(parts);
    }

    /** What was left out and why, each as a sentence without its full stop. */
    public List<String> problems() {
        return List.copyOf(problems);
    }

    @Override
    public void close() throws IOException {
        for (Path file : temporary) {
            Files.deleteIfExists(file);
        }
    }

    private void add(Path file, String name) throws IOException {
        if (name.isEmpty()) {
            parts.add(new Part(file, name, Long.MAX_VALUE));
            return;
        }
        try (UnpackedFile content = new UnpackedFile(file)) {
            try {
                parts.add(new Part(file, name, CaptureReader.firstMillis(content)));
            } catch (InvalidInputException e) {
                problems.add(Text.quoted(name) + " was left out, since it "
                        + content.problem().orElse(e.getMessage()));
            }
        }
    }

    private boolean extractIfArchive(Path file) throws IOException {
        try (InputStream content = new BufferedInputStream(new UnpackedFile(file), BUFFER_BYTES)) {
            content.mark(TAR_HEADER_BYTES);
            byte[] start = content.readNBytes(TAR_HEADER_BYTES);
            content.reset();
            if (ZipArchiveInputStream.matches(start, start.length)) {
                extract(new ZipArchiveInputStream(content, "UTF-8", true, true));
            } else if (TarArchiveInputStream.matches(start, start.length)) {
                extract(new TarArchiveInputStream(content, "UTF-8"));
            } else {
                return false;
            }
            return true;
        }
    }

    private void extract(ArchiveInputStream<?> archive) throws IOException {
        try (archive) {
            for (ArchiveEntry member; (member = next(archive)) != null; ) {
                // macOS adds a file of attributes for each one.
                boolean wanted = !member.isDirectory() && !member.getName().matches("(?s)(.*/)?\\._[^/]*");
                if (temporary.size() >= MAX_PARTS) {
                    throw new InvalidInputException("holds more than " + MAX_PARTS + " files; join some with mergecap");
                }
                // The member's own name is never used as a path.
                Path copy = Files.createTempFile("pathdelay-import-", null);
                temporary.add(copy);
                boolean whole = copy(archive, member.getName(), copy);
                if (wanted) {
                    add(copy, member.getName().isEmpty() ? "?" : member.getName());
                }
                if (!whole) {
                    return;
                }
            }
        }
    }

    private @Nullable ArchiveEntry next(ArchiveInputStream<?> archive) throws IOException {
        try {
            return archive.getNextEntry();
        } catch (IOException | RuntimeException e) {
            noteDamage("", e);
            return null;
        }
    }

    /** Returns false if the archive cannot be read to the member's end. */
    private boolean copy(InputStream member, String name, Path copy) throws IOException {
        byte[] buffer = new byte[BUFFER_BYTES];
        try (OutputStream out = Files.newOutputStream(copy)) {
            while (true) {
                int got;
                try {
                    got = member.read(buffer);
                } catch (IOException | RuntimeException e) {
                    noteDamage(" in " + Text.quoted(name), e);
                    return false;
                }
                if (got < 0) {
                    return true;
                }
                extractedBytes += got;
                if (extractedBytes > maxBytes) {
                    throw UnpackedFile.tooLarge(maxBytes);
                }
                out.write(buffer, 0, got);
            }
        }
    }

    private void noteDamage(String place, Exception failure) throws ClosedChannelException {
        if (failure instanceof ClosedChannelException cancelled) {
            throw cancelled;
        }
        problems.add("The archive cannot be read past a point" + place + " (" + Text.causeOf(failure) + ")");
    }
}
