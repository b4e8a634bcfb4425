package io.pathdelay.collector.imports;

import static java.util.Objects.requireNonNull;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.imports.ImportRequest;
import io.pathdelay.core.imports.ImportResult;
import io.pathdelay.core.imports.Importer;
import io.pathdelay.core.names.NameTable;
import io.pathdelay.core.packets.PacketMeter;
import io.pathdelay.core.status.Counters;
import io.pathdelay.core.status.CountingTally;
import io.pathdelay.core.status.Monitor;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.core.store.ImportEntry;
import io.pathdelay.core.store.RecordQuery;
import io.pathdelay.core.text.Text;
import io.pathdelay.dictionary.Catalogue;
import io.pathdelay.ipfix.IpfixDecoder;
import io.pathdelay.ipfix.Limits;
import io.pathdelay.ipfix.reader.CaptureParts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One import. A first pass finds out what the capture is and holds, and gathers its options; only if it is new does a
 * second pass write. So a file that is refused or repeated never touches the store.
 */
final class FileImport {
    private static final Logger LOG = LoggerFactory.getLogger(FileImport.class);

    /** What an import works with. */
    record Dependencies(
            DelayStore store,
            Catalogue catalogue,
            @Nullable PacketMeter meter,
            Limits limits,
            long maxBytes,
            NameTable names,
            Monitor monitor) {}

    private final Dependencies dependencies;
    private final DelayStore store;
    private final ImportRequest request;
    private final Importer.Progress progress;
    private final List<String> warnings = new ArrayList<>();
    private List<CaptureParts.Part> parts = List.of();
    private long fileBytes;

    FileImport(Dependencies dependencies, ImportRequest request, Importer.Progress progress) {
        this.dependencies = dependencies;
        this.store = dependencies.store();
        this.request = request;
        this.progress = progress;
    }

    ImportResult run(List<Path> files) throws IOException {
        CapturePass survey = pass((position, records) -> progress.update(position / 2, fileBytes, 0));
        try (CaptureParts opened = new CaptureParts(dependencies.maxBytes());
                IpfixDecoder decoder = new IpfixDecoder(dependencies::catalogue, dependencies.limits(), survey)) {
            parts = opened.open(files);
            warnings.addAll(ImportWarnings.sentences(opened.problems()));
            for (CaptureParts.Part part : parts) {
                fileBytes += Files.size(part.file());
            }
            ImportResult result = run(survey, decoder);
            progress.update(fileBytes, fileBytes, result.count(Counters.DELAY_RECORDS));
            return result;
        }
    }

    private ImportResult run(CapturePass survey, IpfixDecoder decoder) throws IOException {
        List<ImportEntry> known = store.imports();
        ContentHash content = new ContentHash(
                dependencies.maxBytes(), known.stream().map(ImportEntry::bytes).toList());
        decoder.lookAhead();
        survey.run(parts, content, decoder, request, null);
        ImportEntry entry = new ImportEntry(
                content.hash(), content.length(), request.name(), survey.reading(), Instant.now(), false);
        // A capture that was cut, or still being written, when it was first imported is the start of this one.
        List<ImportEntry> contained = known.stream()
                .filter(earlier -> content.startsWith(earlier.id()))
                .toList();

        for (ImportEntry earlier : contained) {
            boolean sameRecords =
                    survey.delayRecords() == 0 || earlier.reading().equals(entry.reading());
            if (earlier.id().equals(entry.id()) && earlier.complete() && sameRecords) {
                warnings.add(quotedName() + " was imported before, " + describe(earlier) + ". Nothing was added.");
                return result(survey, true);
            }
        }
        if (survey.delayRecords() == 0) {
            store.saveImport(completed(entry));
            return reported(survey);
        }
        for (ImportEntry earlier : contained) {
            store.deleteImport(earlier.id());
            warnings.add("This replaces what was imported from the same capture " + describe(earlier) + ".");
        }
        try {
            return write(entry, survey, decoder);
        } catch (IOException | RuntimeException e) {
            takeBack(entry);
            throw e;
        }
    }

    private ImportResult write(ImportEntry entry, CapturePass survey, IpfixDecoder decoder) throws IOException {
        StoredRecords stored = new StoredRecords(store, RecordQuery.MAX_RECORDS);
        boolean mayOverlap = survey.partsOverlap() || stored.hasAnyNear(requireNonNull(survey.range()));
        ImportWriter writer = new ImportWriter(
                dependencies,
                entry.id(),
                mayOverlap ? stored : null,
                (position, records) -> progress.update((fileBytes + position) / 2, fileBytes, records));
        // After a crash, the unfinished entry tells the next attempt to clear up first.
        store.saveImport(entry);

        CapturePass pass = pass(writer);
        ContentHash content = new ContentHash(dependencies.maxBytes(), List.of());
        decoder.rewind(pass);
        pass.run(parts, content, decoder, request, survey);
        if (!content.hash().equals(entry.id())) {
            throw new InvalidInputException("changed while it was read; import a copy of it");
        }
        writer.addTo(pass.counts().totals());
        if (writer.foundNothingNew()) {
            // The records belong to another import, and an entry must not outlive them.
            store.deleteImport(entry.id());
            return result(pass, true);
        }
        store.saveImport(completed(entry));
        return reported(pass);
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

    /** Adds the capture's counts to the running ones, only now that they are true. */
    private ImportResult reported(CapturePass pass) {
        pass.counts().addTo(dependencies.monitor(), quotedName());
        return result(pass, false);
    }

    private ImportResult result(CapturePass pass, boolean alreadyImported) {
        CountingTally totals = pass.counts().totals();
        totals.declare(List.of(Counters.STORED_RECORDS, Counters.STORE_REFUSED_RECORDS));
        warnings.addAll(ImportWarnings.of(quotedName(), pass));
        return new ImportResult(totals.counts(), pass.range(), alreadyImported, warnings);
    }

    private CapturePass pass(CapturePass.Output output) {
        return new CapturePass(dependencies.limits(), dependencies.meter(), output);
    }

    private String quotedName() {
        return Text.quoted(request.name());
    }

    private static ImportEntry completed(ImportEntry entry) {
        return new ImportEntry(entry.id(), entry.bytes(), entry.name(), entry.reading(), entry.importedAt(), true);
    }

    private static String describe(ImportEntry entry) {
        return "as " + Text.quoted(entry.name()) + " at "
                + Instant.ofEpochSecond(entry.importedAt().getEpochSecond());
    }
}
