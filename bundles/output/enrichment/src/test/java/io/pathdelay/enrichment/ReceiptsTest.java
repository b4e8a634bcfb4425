package io.pathdelay.enrichment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.pathdelay.core.pipeline.DelaySinks;
import io.pathdelay.core.pipeline.Receipt;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A sender that waits for receipts may forget a record only once it has left the spool. */
@Tag("slow")
class ReceiptsTest extends EnrichmentFixture {
    @BeforeEach
    void attachStore() throws IOException {
        plugin.core.fanOut().attach(DelaySinks.Destination.STORE, records -> 0);
        plugin.core.configuration().set("enrichment.patience", "1d");
    }

    @Test
    void aReceiptIsDoneWhenItsLastRecordIsOnItsDocumentOrGivenUp() throws IOException {
        index(Flow.range(1, 6));
        Receipt late = spool(Flow.range(0, 3));
        Receipt prompt = spool(Flow.range(3, 6));
        Receipt never = spool(Flow.range(6, 7));

        plugin.runUntil(() -> prompt.state() == Receipt.State.DONE && plugin.enriched() == 5);
        assertThat(late.state()).isEqualTo(Receipt.State.PENDING);

        index(Flow.range(0, 1));
        plugin.runUntil(() -> late.state() == Receipt.State.DONE);
        assertEachHasItsOwnDelay(6);
        assertThat(never.state()).isEqualTo(Receipt.State.PENDING);

        plugin.core.configuration().set("enrichment.patience", "1s");
        plugin.finish();
        assertThat(never.state()).isEqualTo(Receipt.State.DONE);
    }

    @Test
    void aFullSpoolMakesRecordsWait() throws IOException {
        plugin.core.configuration().set("enrichment.spool.size", "1MB");
        plugin.core.configuration().set("enrichment.lag.limit", "1s");
        spool(Flow.range(0, 6000));
        Receipt waiting = submit(Flow.range(6000, 6010));
        await().until(() -> plugin.core.monitor().report().parts().stream()
                .anyMatch(part -> part.summary().contains("The spool is full")));
        assertThat(plugin.waiting()).isEqualTo(6000);

        plugin.runUntil(() -> waiting.state() == Receipt.State.DONE);
        assertThat(plugin.count("enrichmentSpooledRecords")).isEqualTo(6010);
        assertThat(plugin.count("enrichmentRefusedRecords")).isZero();
    }

    @Test
    void aReceiptIsLostWhenTheEnrichmentStops() {
        Receipt receipt = spool(Flow.range(0, 3));
        plugin.enrichment().close();

        assertThat(receipt.state()).isEqualTo(Receipt.State.LOST);
    }

    @Test
    void recordsThatAreDeliveredTwiceAtOnceGetOneDocumentEach() {
        index(Flow.range(0, 2500));
        index(Flow.range(0, 2500));
        spool(Flow.range(0, 2500));
        spool(Flow.range(0, 2500));
        plugin.finish();

        assertThat(means().stream().filter(mean -> mean >= 0).sorted().toList())
                .isEqualTo(IntStream.range(0, 2500).boxed().toList());
    }

    private Receipt submit(List<Flow> flows) {
        return plugin.core.fanOut().submit(flows.stream().map(Flow::record).toList());
    }

    private Receipt spool(List<Flow> flows) {
        long expected = plugin.count("enrichmentSpooledRecords") + flows.size();
        Receipt receipt = submit(flows);
        await().until(() -> plugin.count("enrichmentSpooledRecords") == expected);
        return receipt;
    }
}
