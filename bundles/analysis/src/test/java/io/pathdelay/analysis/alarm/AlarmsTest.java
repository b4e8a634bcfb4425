package io.pathdelay.analysis.alarm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pathdelay.analysis.Lab;
import io.pathdelay.analysis.engine.Analyser;
import io.pathdelay.analysis.engine.AnalysisSettings;
import io.pathdelay.analysis.spi.AlarmNotice;
import io.pathdelay.analysis.spi.AlarmState;
import io.pathdelay.analysis.wiring.Inventory;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.names.NameTable;
import io.pathdelay.core.runtime.Followed;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.testkit.RecordBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AlarmsTest {

    private static final String WELL = "1:0 2:1000 3:2000";
    private static final String SLOW = "1:0 2:1000 3:9000";

    @TempDir
    Path etc;

    private final Lab lab = new Lab();
    private final List<String> told = new ArrayList<>();
    private final List<AlarmNotice> notices = new ArrayList<>();
    private int minute;

    @Test
    void aShiftIsRaisedOnceOutlivesItsBaselineAndClearsItself() throws IOException {
        play(10, WELL);
        play(70, SLOW);
        assertThat(told).containsExactly("+SHIFT @12");
        play(60, WELL);
        assertThat(told).containsExactly("+SHIFT @12", "-SHIFT @88");
        assertThat(notices)
                .extracting(AlarmNotice::key)
                .containsOnly(notices.get(0).key());
        assertThat(notices).extracting(AlarmNotice::nodeId).containsOnly(102L);
    }

    @Test
    void aDropRaisesNoAlarm() throws IOException {
        play(10, SLOW);
        play(20, WELL);

        assertThat(lab.changes()).containsExactly("drop 2 @10");
        assertThat(told).isEmpty();
    }

    /** That release named a link's series by its ends and two hosts. */
    @Test
    void aShiftThatRelease010LeftOpenLastsAndClears() throws IOException {
        Files.writeString(etc.resolve("pathdelay-alarms.json"), """
                {"format": 1, "alarms": [{
                  "fault": {
                    "kind": "SHIFT", "places": ["192.0.2.2>192.0.2.3"], "since": 1775130000000, "summary": "It rose.",
                    "source": "c361e1fa9e6c-1775130000", "node": "192.0.2.2", "nodeId": null,
                    "watch": {"linkId": "4f1eb2a86f45", "series": "192.0.2.2/3>192.0.2.3/2 null null",
                              "ends": ["192.0.2.2", "192.0.2.3"], "normalMicros": 1200.0, "high": true}},
                  "raised": 1775130120000, "quietSince": null, "cleared": null, "reason": null}]}
                """);

        play(40, SLOW);
        assertThat(told).isEmpty();

        play(10, WELL);
        assertThat(told).containsExactly("-SHIFT @47");
        assertThat(notices.get(0).summary()).contains("back to normal");
    }

    @Test
    void aLinkThatComesAndGoesKeepsOneAlarm() throws IOException {
        play(10, WELL);
        for (int i = 0; i < 6; i++) {
            play(4, SLOW);
            play(4, WELL);
        }
        assertThat(told).containsExactly("+SHIFT @12");
    }

    @Test
    void aRouteThatFlapsKeepsOneAlarmWhichClearsOnceItIsSteady() throws IOException {
        for (int i = 0; i < 3; i++) {
            play(6, WELL);
            play(6, "1:0 4:1500 3:3000");
        }
        play(50, "1:0 4:1500 3:3000");
        assertThat(told).containsExactly("+PATH @8", "-PATH @45");
    }

    @Test
    void aClockThatJumpsAndIsSetRightIsOneAlarm() throws IOException {
        play(10, WELL);
        play(60, "1:0 2:1600 3:2000");
        play(60, WELL);
        assertThat(told).containsExactly("+CLOCK @12", "-CLOCK @78");
    }

    @Test
    void anObjectiveIsAboutTheEndOfThePathAndDoesNotFlapAtItsLimit() throws IOException {
        play(5, WELL);
        Measurement first = objectives(new StateFiles(etc))
                .set(new Objective(
                        "gold", Objective.Figure.MEAN, "2010us", "1m", Map.of("destination", "203.0.113.0/24")));
        assertThat(first.micros()).isEqualTo(2000);
        for (int i = 0; i < 3; i++) {
            play(2, "1:0 2:1000 3:2020");
            play(10, WELL);
        }
        assertThat(told).containsExactly("+OBJECTIVE @6");
        objectives(new StateFiles(etc)).remove("GOLD");
        play(1, WELL);
        assertThat(told).containsExactly("+OBJECTIVE @6", "-OBJECTIVE @42");
    }

    @Test
    void ofTwoInstancesThatCheckAtOnceOneAnnounces() throws IOException {
        lab.flow(1, 0, 10, WELL);
        lab.flow(1, 10, 15, SLOW);
        minute = 15;
        StateFiles shared = new StateFiles(etc);
        AlarmState overtaken = new AlarmState() {
            @Override
            public Optional<Stored> load(String name) throws IOException {
                return shared.load(name);
            }

            @Override
            public boolean compareAndSet(String name, String expectedVersion, String text) throws IOException {
                assertThat(check(shared)).hasSize(1);
                return shared.compareAndSet(name, expectedVersion, text);
            }
        };
        assertThat(check(overtaken)).isEmpty();
        assertThat(shared.load("alarms")).isPresent();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{\"format\": 2, \"alarms\": []} | newer Path Delay",
                "{\"format\": 1, \"ala | cannot be read",
                "{\"format\": 1, \"alarms\": [{}]} | cannot be read",
                "[] | lack their format"
            })
    void stateThatCannotBeReadIsRefusedAndKept(String text, String cause) throws IOException {
        Path file = Files.writeString(etc.resolve("pathdelay-alarms.json"), text);
        assertThatThrownBy(() -> play(1, WELL)).isInstanceOf(IOException.class).hasMessageContaining(cause);
        assertThat(file).hasContent(text);
    }

    /** Every check is made by new objects, as after a restart. */
    private void play(int minutes, String way) throws IOException {
        for (int i = 0; i < minutes; i++) {
            List<RecordBuilder> reports = Lab.reports(1, minute++, way);
            reports.get(1).with(Dimension.NODE_ID, 102);
            lab.write(reports);
            for (AlarmNotice notice : check(new StateFiles(etc))) {
                notices.add(notice);
                told.add((notice.cleared() ? "-" : "+") + notice.kind() + " @" + minute);
            }
        }
    }

    private List<AlarmNotice> check(AlarmState state) throws IOException {
        return new Alarms(state, analyser(), objectives(state), new AnalysisSettings(), new NameTable(1))
                .check(Lab.minute(minute), () -> false)
                .notices();
    }

    private Objectives objectives(AlarmState state) {
        return new Objectives(state, analyser(), new NameTable(1), Clock.fixed(Lab.minute(minute), ZoneOffset.UTC));
    }

    private Analyser analyser() {
        return new Analyser(
                Followed.<DelayStore>of(lab.store),
                exporters -> Inventory.NONE,
                new AnalysisSettings(),
                Clock.systemUTC());
    }
}
