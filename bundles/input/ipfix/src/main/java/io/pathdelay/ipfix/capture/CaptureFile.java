package io.pathdelay.ipfix.capture;

import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.status.Tally;
import io.pathdelay.ipfix.Sender;
import io.pathdelay.ipfix.reader.CaptureHandler;
import io.pathdelay.ipfix.reader.CaptureReader;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads one capture of any supported format, telling which by its first bytes. */
public final class CaptureFile {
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
        CaptureReader reader = new CaptureReader(
                exporter,
                new CaptureHandler() {
                    @Override
                    public void message(Sender sender, byte[] data, int offset, int length, long millis)
                            throws IOException {
                        handler.message(sender, data, offset, length, millis);
                    }

                    @Override
                    public void copy(Sender sender, byte[] data, int offset, int length, long millis)
                            throws IOException {
                        // This handler cannot take a message's templates alone, and a second session needs them.
                        handler.message(sender, data, offset, length, millis);
                    }
                },
                tally);
        Optional<String> damage = reader.read(content);
        reader.finish();
        return damage;
    }
}
