package io.pathdelay.collector.listen;

import io.pathdelay.core.WarningLog;
import io.pathdelay.core.status.Tally;
import io.pathdelay.core.text.Text;
import io.pathdelay.ipfix.IpfixDecoder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The file in which templates and options outlast a restart. */
final class TemplateFile {
    private static final Logger LOG = LoggerFactory.getLogger(TemplateFile.class);

    /** A router may have been upgraded during a longer outage, and its old templates would misread its data. */
    private static final Duration MAX_AGE = Duration.ofDays(1);

    private static final Duration TOUCH_INTERVAL = Duration.ofMinutes(10);

    /** Every format starts with the same mark and its version, of four bytes each. */
    private static final int HEADER_BYTES = 8;

    private static final int VERSION_AT = 4;

    private final Path file;
    private final WarningLog warnings = new WarningLog(LOG);
    private Instant writtenAt = Instant.now();
    private volatile @Nullable String problem;

    TemplateFile(Path file) {
        this.file = file;
    }

    void restore(IpfixDecoder decoder, Tally totals) {
        try {
            if (isNewerThan(decoder.saveState())) {
                return;
            }
            if (Files.exists(file)
                    && Files.getLastModifiedTime(file)
                            .toInstant()
                            .isAfter(Instant.now().minus(MAX_AGE))) {
                decoder.restoreState(Files.readAllBytes(file), System.currentTimeMillis(), totals);
            }
        } catch (IOException e) {
            LOG.warn("The templates in {} are not used, so data waits for new ones: {}", file, Text.causeOf(e));
        }
    }

    /** Whether to save even an unchanged state: to retry, or to show that it is still current. */
    boolean isDue(boolean hasContent) {
        return problem != null || (hasContent && writtenAt.plus(TOUCH_INTERVAL).isBefore(Instant.now()));
    }

    void save(byte[] state) {
        try {
            if (isNewerThan(state)) {
                return;
            }
            Files.createDirectories(file.toAbsolutePath().getParent());
            Path draft = file.resolveSibling(file.getFileName() + ".new");
            Files.write(
                    draft,
                    state,
                    StandardOpenOption.CREATE,
                    StandardOpenOption.TRUNCATE_EXISTING,
                    StandardOpenOption.SYNC);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            writtenAt = Instant.now();
            problem = null;
        } catch (IOException e) {
            String cause =
                    "Templates cannot be saved to " + file + ", so a restart would lose them: " + Text.causeOf(e);
            problem = cause;
            warnings.warn(cause);
        }
    }

    Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    /** Whether the file has a later format than a state of ours. It is then left alone, and the status says so. */
    private boolean isNewerThan(byte[] ours) throws IOException {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        ByteBuffer theirs;
        try (InputStream in = Files.newInputStream(file)) {
            theirs = ByteBuffer.wrap(in.readNBytes(HEADER_BYTES));
        }
        ByteBuffer own = ByteBuffer.wrap(ours);
        boolean newer = theirs.limit() == HEADER_BYTES
                && theirs.getInt(0) == own.getInt(0)
                && theirs.getInt(VERSION_AT) > own.getInt(VERSION_AT);
        if (newer) {
            problem = file + " has format " + theirs.getInt(VERSION_AT) + ", from a newer Path Delay, so templates are"
                    + " not kept across a restart; upgrade again, or move the file away";
        }
        return newer;
    }
}
