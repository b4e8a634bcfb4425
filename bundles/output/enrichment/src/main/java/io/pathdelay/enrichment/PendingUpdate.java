package io.pathdelay.enrichment;

import static java.util.Objects.requireNonNull;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.FlowDocumentKey;
import io.pathdelay.elasticsearch.RecordId;

/** A record on its way to a document, for the length of one attempt. */
final class PendingUpdate {
    private final DelayRecord record;
    private final String id;
    private Outcome outcome = Outcome.POSTPONED;

    PendingUpdate(DelayRecord record) {
        this.record = record;
        this.id = RecordId.of(record);
    }

    DelayRecord record() {
        return record;
    }

    FlowDocumentKey key() {
        return requireNonNull(record.flowDocument());
    }

    String id() {
        return id;
    }

    Outcome outcome() {
        return outcome;
    }

    void end(Outcome result) {
        outcome = result;
    }
}
