package io.pathdelay.collector.imports;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.imports.ImportRequest;
import io.pathdelay.core.imports.ImportResult;
import io.pathdelay.core.imports.Importer;
import io.pathdelay.core.names.NameSource;
import io.pathdelay.core.names.NameTable;
import io.pathdelay.core.packets.PacketMeter;
import io.pathdelay.core.runtime.Followed;
import io.pathdelay.core.status.Monitor;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.text.Text;
import io.pathdelay.dictionary.Catalogue;
import io.pathdelay.dictionary.Dictionary;
import io.pathdelay.ipfix.IpfixCounters;
import io.pathdelay.ipfix.Limits;
import io.pathdelay.ipfix.reader.CaptureReader;
import io.pathdelay.ipfix.reader.UnpackedFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;

/** Runs imports one at a time, with a few more waiting. */
public final class CaptureImporter implements Importer {
    private static final int MAX_ADMITTED = 4;
    private static final int MAX_NAMES = 50_000;

    private final Followed<DelayStore> store;
    private final Followed<PacketMeter> meter;
    private final Dictionary dictionary;
    private final Monitor monitor;
    private final Limits limits;
    private final NameTable names = new NameTable(MAX_NAMES);
    private final Semaphore admitted = new Semaphore(MAX_ADMITTED);
    private final Semaphore running = new Semaphore(1, true);
    private volatile long maxBytes = Long.MAX_VALUE;

    private interface Job {
        ImportResult run(FileImport fileImport) throws IOException, InterruptedException;
    }

    public CaptureImporter(
            Followed<DelayStore> store,
            Dictionary dictionary,
            Monitor monitor,
            Limits limits,
            Followed<PacketMeter> meter) {
        this.store = store;
        this.dictionary = dictionary;
        this.monitor = monitor;
        this.limits = limits;
        this.meter = meter;
        Stream.concat(IpfixCounters.PROBLEMS.stream(), CaptureReader.PROBLEMS.stream())
                .forEach(counter -> monitor.totals().add(counter, 0));
    }

    public void limitSize(long bytes) {
        maxBytes = bytes;
    }

    /** The interface names that imported files have held. */
    public NameSource names() {
        return names;
    }

    @Override
    public ImportResult importFile(Path file, ImportRequest request, Progress progress) throws IOException {
        return importFiles(List.of(file), request, progress);
    }

    @Override
    public ImportResult importFiles(List<Path> files, ImportRequest request, Progress progress) throws IOException {
        return admit(request, progress, fileImport -> {
            for (Path file : files) {
                if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
                    throw new InvalidInputException((files.size() == 1 ? "" : "includes one that ")
                            + (Files.exists(file) ? "is not a file that can be read: " : "does not exist: ")
                            + file.toAbsolutePath());
                }
            }
            return inTurn(fileImport, files);
        });
    }

    @Override
    public ImportResult importStream(InputStream content, ImportRequest request, Progress progress) throws IOException {
        return admit(request, progress, fileImport -> {
            Path copy = Files.createTempFile("pathdelay-import-", null);
            try {
                save(content, copy, maxBytes);
                return inTurn(fileImport, List.of(copy));
            } finally {
                Files.deleteIfExists(copy);
            }
        });
    }

    private ImportResult admit(ImportRequest request, Progress progress, Job job) throws IOException {
        Catalogue catalogue;
        try {
            catalogue = dictionary.catalogue().preferring(request.profiles());
        } catch (InvalidInputException e) {
            throw e.at("profile");
        }
        DelayStore current = store.get();
        if (current == null) {
            throw new StoreException("No store is running; check pathdelay:status and bundle:diag");
        }
        if (!admitted.tryAcquire()) {
            throw new StoreException(MAX_ADMITTED + " imports are under way; try again when one has ended");
        }
        try {
            FileImport.Dependencies dependencies =
                    new FileImport.Dependencies(current, catalogue, meter.get(), limits, maxBytes, names, monitor);
            return job.run(new FileImport(dependencies, request, progress));
        } catch (InvalidInputException e) {
            throw new InvalidInputException(Text.quoted(request.name()) + " " + e.getMessage(), e);
        } catch (InterruptedException | ClosedByInterruptException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("The import was cancelled; nothing of it is kept");
        } finally {
            admitted.release();
        }
    }

    private ImportResult inTurn(FileImport fileImport, List<Path> files) throws IOException, InterruptedException {
        running.acquire();
        try {
            return fileImport.run(files);
        } finally {
            running.release();
        }
    }

    private static void save(InputStream content, Path copy, long maxBytes) throws IOException {
        try (OutputStream out = Files.newOutputStream(copy)) {
            byte[] buffer = new byte[1 << 16];
            long total = 0;
            for (int got; (got = content.read(buffer)) >= 0; ) {
                total += got;
                if (total > maxBytes) {
                    throw UnpackedFile.tooLarge(maxBytes);
                }
                out.write(buffer, 0, got);
            }
        }
    }
}
