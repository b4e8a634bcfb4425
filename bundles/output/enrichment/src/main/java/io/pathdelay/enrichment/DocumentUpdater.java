package io.pathdelay.enrichment;

import static java.util.Objects.requireNonNull;

import io.pathdelay.core.model.FlowDocumentKey;
import io.pathdelay.elasticsearch.Bulk;
import io.pathdelay.elasticsearch.Elasticsearch;
import io.pathdelay.elasticsearch.ElasticsearchException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Finds the documents of a batch of records and updates them, one to one. Without equal keys that takes three requests. */
final class DocumentUpdater {
    /** Each round serves one record of each key. Those that are left wait, so that they do not hold up others. */
    private static final int MAX_ROUNDS = 200;

    private final Elasticsearch elasticsearch;

    DocumentUpdater(Elasticsearch elasticsearch) {
        this.elasticsearch = elasticsearch;
    }

    /** Ends the updates that it can, also before it throws, and returns something that an operator should know. */
    Optional<String> match(List<PendingUpdate> updates) throws ElasticsearchException {
        elasticsearch.requireDiskSpace();
        List<String> problems = new ArrayList<>();
        DocumentFinder finder = new DocumentFinder(elasticsearch, problems::add);
        Map<FlowDocumentKey, SameKeyGroup> byKey = new LinkedHashMap<>();
        updates.forEach(update -> byKey.computeIfAbsent(FlowDocument.asStored(update.key()), key -> new SameKeyGroup())
                .add(update));
        for (FlowDocument document :
                finder.search(updates.stream().map(PendingUpdate::key).toList())) {
            Optional.ofNullable(byKey.get(document.key())).ifPresent(group -> group.add(document));
        }
        byKey.values().forEach(SameKeyGroup::searched);
        updateAll(byKey, finder, problems::add);
        finder.explain(updates.stream()
                .filter(update -> update.outcome() == Outcome.NOT_WRITTEN_YET)
                .toList());
        return problems.stream().findFirst();
    }

    /** One batch at a time, so that OpenNMS's own writes never queue behind more than one bulk of ours. */
    private synchronized void updateAll(
            Map<FlowDocumentKey, SameKeyGroup> byKey, DocumentFinder finder, Consumer<String> problems)
            throws ElasticsearchException {
        DelayMapping mapping = new DelayMapping(elasticsearch, problems);
        List<SameKeyGroup> open = new ArrayList<>(byKey.values());
        for (int round = 0; round < MAX_ROUNDS && !open.isEmpty(); round++) {
            for (FlowDocument document : finder.reread(
                    open.stream().flatMap(group -> group.takeStale().stream()).toList())) {
                requireNonNull(byKey.get(document.key())).add(document);
            }
            open.removeIf(group -> !group.prepare());
            open = update(open, mapping, problems);
        }
    }

    /** Sends the next update of each, and returns those that took part. */
    private List<SameKeyGroup> update(List<SameKeyGroup> open, DelayMapping mapping, Consumer<String> problems)
            throws ElasticsearchException {
        Bulk bulk = new Bulk();
        List<SameKeyGroup> sent = new ArrayList<>();
        for (SameKeyGroup group : open) {
            FlowDocument document = group.nextDocument();
            Optional<Outcome> obstacle = mapping.prepare(document.index());
            if (obstacle.isPresent()) {
                group.endAll(obstacle.get());
                continue;
            }
            bulk.update(
                    document.index(),
                    document.id(),
                    document.seqNo(),
                    document.primaryTerm(),
                    json -> DelayObject.write(json, group.nextUpdate()));
            sent.add(group);
        }
        List<Bulk.Result> results = elasticsearch.send(bulk);
        for (int i = 0; i < sent.size(); i++) {
            sent.get(i).updated(results.get(i));
        }
        results.stream()
                .filter(result -> !result.succeeded() && !result.conflicted())
                .findFirst()
                .ifPresent(result -> problems.accept("Updates fail: " + result.cause()));
        return sent;
    }
}
