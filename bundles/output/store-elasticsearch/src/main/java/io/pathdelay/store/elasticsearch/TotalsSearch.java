package io.pathdelay.store.elasticsearch;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.pathdelay.core.store.Filter;
import io.pathdelay.core.store.Selection;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.store.TimeRange;
import io.pathdelay.core.totals.TotalsLevel;
import io.pathdelay.core.totals.TotalsQuery;
import io.pathdelay.core.totals.TotalsSeries;
import io.pathdelay.core.totals.packed.BlockReader;
import io.pathdelay.core.totals.packed.BlockStep;
import io.pathdelay.core.totals.packed.TotalsPlan;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Answers some queries for totals together, reading the documents of each level once. */
final class TotalsSearch {
    private final TotalsIndex index;
    private final Deadline deadline;
    private final List<BlockReader> readers;

    /** A batch's piece that is in its hour's document of that resolution already. */
    private record Merged(String batchId, Piece.Place place, BlockStep resolution) {}

    TotalsSearch(Indices indices, List<TotalsQuery> queries, Deadline deadline) {
        this.index = new TotalsIndex(indices);
        this.deadline = deadline;
        this.readers = queries.stream().map(BlockReader::new).toList();
    }

    List<List<TotalsSeries>> run() throws StoreException {
        Map<String, TotalsBackfill.Progress> unfinished = TotalsBackfill.progress(index);
        unfinished.values().removeIf(TotalsBackfill.Progress::isDone);
        for (TotalsLevel level : TotalsLevel.values()) {
            List<BlockReader> ofLevel = readers.stream()
                    .filter(reader -> reader.plan().level() == level
                            && !reader.plan().pieces().isEmpty())
                    .toList();
            if (!ofLevel.isEmpty()) {
                readTotals(wanted(level, ofLevel, unfinished), ofLevel);
            }
        }
        readRecords(unfinished);
        return readers.stream().map(BlockReader::build).toList();
    }

    private static ObjectNode wanted(
            TotalsLevel level, List<BlockReader> readers, Map<String, TotalsBackfill.Progress> unfinished) {
        List<ObjectNode> anyPiece = readers.stream()
                .flatMap(reader -> reader.plan().pieces().stream())
                .distinct()
                .map(piece -> Clauses.allOf(List.of(
                        Clauses.between(TotalsDocument.FIRST_HOUR, 0, piece.toHour() - 1),
                        Clauses.between(TotalsDocument.LAST_HOUR, piece.fromHour(), Long.MAX_VALUE),
                        Clauses.anyOf(List.of(
                                Clauses.exists(TotalsDocument.BATCH),
                                Clauses.is(
                                        TotalsDocument.RESOLUTION,
                                        piece.resolution().name()))))))
                .toList();
        List<ObjectNode> clauses =
                new ArrayList<>(List.of(Clauses.is(TotalsDocument.LEVEL, level.name()), Clauses.anyOf(anyPiece)));
        // The hour that the backfill is working on is read from its records.
        unfinished.forEach((source, progress) -> clauses.add(Clauses.not(Clauses.allOf(List.of(
                Clauses.is(TotalsDocument.SOURCE_INDEX, source),
                Clauses.between(TotalsDocument.FIRST_HOUR, 0, progress.doneFromMillis() - 1))))));
        return Clauses.allOf(clauses);
    }

    private void readTotals(ObjectNode query, List<BlockReader> ofLevel) throws StoreException {
        Set<Merged> merged = new HashSet<>();
        Map<String, List<Piece>> liveBatches = new HashMap<>();
        index.scan(query, deadline, hit -> {
            JsonNode document = hit.path("_source");
            List<Piece> pieces = TotalsDocument.pieces(document);
            if (!document.has(TotalsDocument.BATCH)) {
                BlockStep resolution = BlockStep.valueOf(
                        document.path(TotalsDocument.RESOLUTION).asText());
                for (Piece piece : pieces) {
                    TotalsDocument.merged(document)
                            .forEach(id -> merged.add(new Merged(id, piece.place(), resolution)));
                    give(piece, ofLevel, resolution::equals);
                }
            } else if (document.has(RecordDocument.IMPORT_ID)) {
                for (Piece piece : pieces) {
                    give(piece, ofLevel, any -> true);
                }
            } else {
                liveBatches.put(hit.path("_id").asText(), pieces);
            }
        });
        // Only now is it known which of them their hours include.
        for (Map.Entry<String, List<Piece>> batch : liveBatches.entrySet()) {
            for (Piece piece : batch.getValue()) {
                give(
                        piece,
                        ofLevel,
                        resolution -> !merged.contains(new Merged(batch.getKey(), piece.place(), resolution)));
            }
        }
    }

    /** Gives a piece to each reader that wants its hour at a resolution that passes. */
    private static void give(Piece piece, List<BlockReader> readers, Predicate<BlockStep> passes)
            throws StoreException {
        long hour = piece.place().hourMillis();
        for (BlockReader reader : readers) {
            for (TotalsPlan.Piece wanted : reader.plan().pieces()) {
                if (hour >= wanted.fromHour() && hour < wanted.toHour() && passes.test(wanted.resolution())) {
                    reader.add(piece.blob());
                }
            }
        }
    }

    /** Reads what totals cannot answer, and the hours that have none yet. Readers that want the same records share them. */
    private void readRecords(Map<String, TotalsBackfill.Progress> unfinished) throws StoreException {
        record Wanted(String indices, Selection selection) {}
        Map<Wanted, List<BlockReader>> reads = new LinkedHashMap<>();
        for (BlockReader reader : readers) {
            List<Filter> filters = reader.query().selection().filters();
            for (TimeRange range : reader.plan().fromRecords()) {
                Wanted wanted = new Wanted(index.indices().recordsSince(range.from()), new Selection(range, filters));
                reads.computeIfAbsent(wanted, absent -> new ArrayList<>()).add(reader);
            }
            unfinished.forEach((source, progress) -> withoutTotals(reader, source, progress)
                    .ifPresent(range -> reads.computeIfAbsent(
                                    new Wanted(source, new Selection(range, filters)), absent -> new ArrayList<>())
                            .add(reader)));
        }
        for (Map.Entry<Wanted, List<BlockReader>> read : reads.entrySet()) {
            new Scroll(index.indices(), deadline)
                    .recordsWithoutContext(
                            read.getKey().indices(), Clauses.of(read.getKey().selection()), record -> {
                                for (BlockReader reader : read.getValue()) {
                                    reader.add(record);
                                }
                            });
        }
    }

    /** The whole minutes of a query for which the backfill has yet to make that index's totals. */
    private Optional<TimeRange> withoutTotals(BlockReader reader, String source, TotalsBackfill.Progress progress) {
        TimeRange range = reader.query().selection().range();
        long from = BlockStep.MINUTE.floor(range.fromMillis() + BlockStep.MINUTE.millis() - 1);
        long to = Math.min(BlockStep.MINUTE.floor(range.toMillis()), progress.doneFromMillis());
        boolean wanted = !reader.plan().pieces().isEmpty()
                && from < to
                && !index.indices().isRedAndOver(source, range.from());
        return wanted ? Optional.of(TimeRange.ofMillis(from, to)) : Optional.empty();
    }
}
