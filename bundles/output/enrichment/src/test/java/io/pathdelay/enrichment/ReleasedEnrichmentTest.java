package io.pathdelay.enrichment;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.pathdelay.testkit.TestData;
import io.pathdelay.testkit.elasticsearch.ReleasedRecords;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * The fixtures were written by release 0.1.0 from {@link ReleasedRecords#withDocuments}: a spool that holds those six
 * records, and their six flow documents with the {@code path_delay} that it gave them.
 */
@Tag("slow")
class ReleasedEnrichmentTest extends EnrichmentFixture {
    private static final Path RELEASED = TestData.project("tests/testkit/released/0.1.0/enrichment");
    private static final ObjectMapper JSON = new ObjectMapper();

    @Test
    void theSpoolHoldsEveryRecordWhole() throws IOException {
        Path copy = Files.copy(RELEASED.resolve("enrichment.spool"), folder.resolve("released.spool"));
        try (Spool spool = new Spool(copy)) {
            assertThat(spool.sizes()).containsOnlyKeys(0L);
            assertThat(spool.read(0)).isEqualTo(ReleasedRecords.withDocuments());
        }
    }

    @Test
    void itsRecordsBecomeTheSameObjectsAsThen() throws IOException {
        List<ObjectNode> plain = releasedDocuments();
        plain.forEach(document -> document.remove("path_delay"));
        workOffTheSpool(plain);

        assertThat(openNms.documents()).containsExactlyInAnyOrderElementsOf(releasedDocuments());
    }

    @Test
    void documentsThatTheReleaseEnrichedAreRecognisedAndLeftAlone() throws IOException {
        workOffTheSpool(releasedDocuments());

        assertThat(proxy.bulks()).isZero();
    }

    private void workOffTheSpool(List<ObjectNode> documents) throws IOException {
        openNms.index(documents.stream().map(JsonNode::toString).toList());
        plugin.enrichment().close();
        Files.copy(RELEASED.resolve("enrichment.spool"), plugin.spool, StandardCopyOption.REPLACE_EXISTING);
        plugin.startEnrichment();
        plugin.runUntil(() -> plugin.enriched() == 6);
    }

    private static List<ObjectNode> releasedDocuments() throws IOException {
        return JSON.readerFor(ObjectNode.class)
                .<ObjectNode>readValues(RELEASED.resolve("flows.ndjson").toFile())
                .readAll();
    }
}
