package io.pathdelay.collector.imports;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.imports.ImportRequest;
import io.pathdelay.core.imports.ImportResult;
import io.pathdelay.core.imports.Importer;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.names.NameTable;
import io.pathdelay.core.names.NodeInterface;
import io.pathdelay.core.status.Counter;
import io.pathdelay.core.status.Counters;
import io.pathdelay.core.status.Monitor;
import io.pathdelay.core.status.Tally;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.core.store.ImportEntry;
import io.pathdelay.core.text.Text;
import io.pathdelay.dictionary.Catalogue;
import io.pathdelay.dictionary.ReadingCounters;
import io.pathdelay.ipfix.Limits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One import. A first pass finds out what the file is and holds; only if that is new does a second one write. So a file
 * that is refused or repeated never touches the store.
 */
final class FileImport {
    private static final Logger LOG = LoggerFactory.getLogger(FileImport.class);

    /** What imports work with. */
    record Workbench(
            DelayStore store, Catalogue catalogue, Limits limits, long maxBytes, NameTable names, Monitor monitor) {}

    private final Workbench bench;
    private final DelayStore store;
    private final Path file;
    private final ImportRequest request;
    private final Importer.Progress progress;
    private final long fileBytes;
    private long refused;

    FileImport(Workbench bench, Path file, ImportRequest request, Importer.Progress progress) throws IOException {
        this.bench = bench;
        this.store = bench.store();
        this.file = file;
        this.request = request;
        this.progress = progress;
        this.fileBytes = Files.size(file);
    }

    ImportResult run() throws IOException {
        List<ImportEntry> known = store.imports();
        CapturePass survey = new CapturePass((position, records) -> progress.update(position / 2, fileBytes, 0));
        ImportEntry entry;
        List<ImportEntry> overlapping;
        try (CaptureContent content =
                open(Long.MAX_VALUE, known.stream().map(ImportEntry::bytes).toList())) {
            survey.run(content, bench.catalogue(), bench.limits(), request.exporter());
            entry = new ImportEntry(
                    content.hash(), content.position(), request.name(), survey.reading(), Instant.now(), false);
            // A capture that was cut, or still being written, when it was first imported is the start of this one.
            Set<String> contained = content.prefixHashes();
            overlapping = known.stream()
                    .filter(earlier -> contained.contains(earlier.id()))
                    .toList();
        }

        List<String> warnings = new ArrayList<>();
        long delayRecords = survey.totals().get(Counters.DELAY_RECORDS);
        Optional<ImportEntry> repeated = overlapping.stream()
                .filter(earlier -> earlier.id().equals(entry.id()) && earlier.complete())
                .filter(earlier -> delayRecords == 0 || earlier.reading().equals(entry.reading()))
                .findFirst();
        if (repeated.isPresent()) {
            warnings.add(quotedName() + " was imported before, " + describe(repeated.get()) + ". Nothing was added.");
        } else {
            for (ImportEntry earlier : delayRecords == 0 ? List.<ImportEntry>of() : overlapping) {
                store.deleteImport(earlier.id());
                warnings.add("This replaces what was imported from the same capture " + describe(earlier) + ".");
            }
            write(entry, delayRecords);
            survey.totals().add(Counters.STORED_RECORDS, delayRecords - refused);
            survey.totals().add(Counters.STORE_REFUSED_RECORDS, refused);
            report(survey);
        }
        survey.totals().add(Counters.STORED_RECORDS, 0);
        warnings.addAll(ImportWarnings.of(quotedName(), survey));
        progress.update(fileBytes, fileBytes, delayRecords);
        return new ImportResult(survey.totals().counts(), survey.range(), repeated.isPresent(), warnings);
    }

    private void write(ImportEntry entry, long delayRecords) throws IOException {
        try {
            if (delayRecords > 0) {
                // After a crash, the unfinished entry tells the next attempt to clear up first.
                store.saveImport(entry);
                writeRecords(entry);
            }
            store.saveImport(new ImportEntry(
                    entry.id(), entry.bytes(), entry.name(), entry.reading(), entry.importedAt(), true));
        } catch (IOException | RuntimeException e) {
            takeBack(entry);
            throw e;
        }
    }

    private void writeRecords(ImportEntry entry) throws IOException {
        CapturePass pass = new CapturePass(new CapturePass.Target() {
            @Override
            public void write(List<DelayRecord> records) throws IOException {
                refused += store.writeImported(entry.id(), records);
            }

            @Override
            public void interfaceName(NodeInterface nodeInterface, String name) {
                if (!bench.names().put(nodeInterface, name)) {
                    bench.monitor().totals().increment(ReadingCounters.REFUSED_OPTIONS);
                }
            }

            @Override
            public void progress(long position, long records) {
                progress.update((fileBytes + position) / 2, fileBytes, records);
            }
        });
        try (CaptureContent content = open(entry.bytes(), List.of())) {
            pass.run(content, bench.catalogue(), bench.limits(), request.exporter());
            if (!content.hash().equals(entry.id())) {
                throw new InvalidInputException("changed while it was read; import a copy of it");
            }
        }
    }

    private void takeBack(ImportEntry entry) {
        boolean interrupted = Thread.interrupted();
        try {
            store.deleteImport(entry.id());
        } catch (IOException | RuntimeException e) {
            LOG.warn("Part of {} stays in the store until it is imported again: {}", quotedName(), Text.causeOf(e));
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Adds the file's counts to the running ones, only now that they are true. */
    private void report(CapturePass survey) {
        Map<Counter, Long> unattributed = survey.totals().counts();
        survey.exporters().forEach((address, counted) -> {
            Tally tally = bench.monitor().exporter(address);
            counted.counts().forEach((counter, count) -> {
                tally.add(counter, count);
                unattributed.merge(counter, -count, (total, part) -> Math.max(0, total + part));
            });
            counted.notes().forEach(tally::note);
            tally.note("import", "The counts include the import of " + quotedName());
        });
        unattributed.forEach(bench.monitor().totals()::add);
    }

    private CaptureContent open(long stopAt, List<Long> checkpoints) throws IOException {
        return new CaptureContent(file, bench.maxBytes(), stopAt, checkpoints);
    }

    private String quotedName() {
        return Text.quoted(request.name());
    }

    private static String describe(ImportEntry entry) {
        return "as " + Text.quoted(entry.name()) + " at "
                + Instant.ofEpochSecond(entry.importedAt().getEpochSecond());
    }
}
