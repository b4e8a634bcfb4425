package io.pathdelay.analysis.alarm;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.pathdelay.analysis.spi.AlarmState;
import io.pathdelay.core.names.NameTable;
import io.pathdelay.testkit.TestData;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/**
 * The state that release 0.1.0 kept of its simulated demo: two objectives, an open shift, an open and a cleared breach,
 * and its own reply to {@code GET alarms?all=true}.
 */
class ReleasedAlarmsTest {

    private static final Path RELEASED = TestData.project("tests/testkit/released/0.1.0/alarms");

    private final AlarmState state = new StateFiles(RELEASED);

    @Test
    void theObjectivesOpenWhole() throws IOException {
        assertThat(new StoredList<>(state, "objectives", Objective.class).load())
                .containsExactly(
                        new Objective("gold", Objective.Figure.MEAN, "1ms", "5m", Map.of("community", "64500:200")),
                        new Objective("voice", Objective.Figure.MAX, "400ms", "15m", Map.of("dscp", "46")));
    }

    @Test
    void theAlarmsReadAsTheyDidAndKeepTheirIds() throws IOException {
        ObjectMapper json = new ObjectMapper();
        List<Alarm> alarms = new StoredList<>(state, "alarms", Alarm.class).load();
        List<JsonNode> now = alarms.stream()
                .<JsonNode>map(
                        alarm -> json.valueToTree(alarm.tree(new NameTable(0)).toMap()))
                .toList();
        JsonNode then =
                json.readTree(RELEASED.resolve("alarms-reply.json").toFile()).path("alarms");

        assertThat(now).hasSize(3);
        assertThat(then)
                .hasSize(3)
                .allSatisfy(old -> assertThat(now)
                        .anyMatch(alarm -> old.properties().stream()
                                .allMatch(field -> field.getValue().equals(alarm.get(field.getKey())))));
        assertThat(alarms.get(0).fault().watch().normalMicros()).isEqualTo(2560.643946446663);
        assertThat(alarms.get(2).quietSince()).isEqualTo(1797848118433L);
    }
}
