package io.pathdelay.core.imports;

import io.pathdelay.core.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;

/**
 * Reads a pcap, pcapng or IPFIX file into the store. It may be packed, or an archive of several. Records that the store
 * has already are left out. A call returns once the records can be queried.
 *
 * <p>The methods throw {@link InvalidInputException} if the file is no capture or the request cannot be met, and
 * {@link IOException} if the store or the disk fails. A file that is cut off is no failure: see {@link
 * ImportResult#warnings}. Interrupting the calling thread cancels the import and takes its records back.
 */
public interface Importer {
    ImportResult importFile(Path file, ImportRequest request, Progress progress) throws IOException;

    /** Reads several files, such as rotated ones, as one capture. Their order does not matter. */
    default ImportResult importFiles(List<Path> files, ImportRequest request, Progress progress) throws IOException {
        if (files.size() != 1) {
            throw new InvalidInputException("This importer takes one file at a time");
        }
        return importFile(files.get(0), request, progress);
    }

    /** Reads the stream to its end, and leaves it open. */
    ImportResult importStream(InputStream content, ImportRequest request, Progress progress) throws IOException;

    /** Told now and then, on the calling thread, how far the import has come. */
    interface Progress {
        Progress NONE = (bytesDone, bytesTotal, delayRecords) -> {};

        void update(long bytesDone, long bytesTotal, long delayRecords);
    }
}
