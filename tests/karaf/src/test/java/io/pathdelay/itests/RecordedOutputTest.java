package io.pathdelay.itests;

import static org.assertj.core.api.Assertions.assertThat;

import io.pathdelay.testkit.TestData;
import org.junit.jupiter.api.Test;

/** Pax Exam reports a step that skips itself as passed. This shows, in its place, when the replay has no input. */
class RecordedOutputTest {
    @Test
    void openNmsOutputIsThereForTheReplayInKaraf() {
        assertThat(TestData.shared("opennms-output"))
                .isDirectoryContaining("glob:**/twins.logs")
                .isDirectoryContaining("glob:**/twins.docs.jsonl")
                .isDirectoryContaining("glob:**/netflow-template.json");
    }
}
