package io.pathdelay.core.imports;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;

/**
 * Reads a pcap, pcapng or IPFIX file, gzipped or not, into the store. A call returns once the records can be queried.
 *
 * <p>Both methods throw {@link InvalidInputException} if the file is no capture or the request cannot be met, and
 * {@link IOException} if the store or the disk fails. A file that is cut off is no failure: see {@link
 * ImportResult#warnings}. Interrupting the calling thread cancels the import and takes its records back.
 */
public interface Importer {
    ImportResult importFile(Path file, ImportRequest request, Progress progress) throws IOException;

    /** Reads the stream to its end, and leaves it open. */
    ImportResult importStream(InputStream content, ImportRequest request, Progress progress) throws IOException;

    /** Told now and then, on the calling thread, how far the import has come. */
    interface Progress {
        Progress NONE = (bytesDone, bytesTotal, delayRecords) -> {};

        void update(long bytesDone, long bytesTotal, long delayRecords);
    }
}
