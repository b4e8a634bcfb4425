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

/** Finds the documents of a batch of records and updates them, one to one. Without twins that takes three requests. */
final class Pairing {
    /** Each round serves one record of each key. Those that are left wait, so that they do not hold up others. */
    private static final int MAX_ROUNDS = 200;

    private final Elasticsearch elasticsearch;
    private final DocumentFinder finder;

    Pairing(Elasticsearch elasticsearch) {
        this.elasticsearch = elasticsearch;
        this.finder = new DocumentFinder(elasticsearch);
    }

    /** Ends the claims that it can, also before it throws, and returns something that an operator should know. */
    Optional<String> match(List<Claim> claims) throws ElasticsearchException {
        Map<FlowDocumentKey, Twins> byKey = new LinkedHashMap<>();
        claims.forEach(claim -> byKey.computeIfAbsent(FlowDocument.asStored(claim.key()), key -> new Twins())
                .add(claim));
        for (FlowDocument document :
                finder.search(claims.stream().map(Claim::key).toList())) {
            Optional.ofNullable(byKey.get(document.key())).ifPresent(twins -> twins.add(document));
        }
        byKey.values().forEach(Twins::searched);
        return updateAll(byKey);
    }

    /** One batch at a time, so that OpenNMS's own writes never queue behind more than one bulk of ours. */
    private synchronized Optional<String> updateAll(Map<FlowDocumentKey, Twins> byKey) throws ElasticsearchException {

        List<String> problems = new ArrayList<>();
        DelayMapping mapping = new DelayMapping(elasticsearch, problems::add);
        List<Twins> open = new ArrayList<>(byKey.values());
        for (int round = 0; round < MAX_ROUNDS && !open.isEmpty(); round++) {
            for (FlowDocument document : finder.reread(
                    open.stream().flatMap(twins -> twins.takeStale().stream()).toList())) {
                requireNonNull(byKey.get(document.key())).add(document);
            }
            open.removeIf(twins -> !twins.prepare());
            open = update(open, mapping, problems::add);
        }
        return problems.stream().findFirst();
    }

    /** Sends the next claim of each, and returns those that took part. */
    private List<Twins> update(List<Twins> open, DelayMapping mapping, Consumer<String> problems)
            throws ElasticsearchException {
        Bulk bulk = new Bulk();
        List<Twins> sent = new ArrayList<>();
        for (Twins twins : open) {
            FlowDocument document = twins.nextDocument();
            Optional<Outcome> obstacle = mapping.prepare(document.index());
            if (obstacle.isPresent()) {
                twins.endAll(obstacle.get());
                continue;
            }
            bulk.update(
                    document.index(),
                    document.id(),
                    document.seqNo(),
                    document.primaryTerm(),
                    json -> DelayObject.write(json, twins.nextClaim()));
            sent.add(twins);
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
