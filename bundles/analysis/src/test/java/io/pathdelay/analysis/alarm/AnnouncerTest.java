package io.pathdelay.analysis.alarm;

import static org.assertj.core.api.Assertions.assertThat;

import io.pathdelay.analysis.spi.AlarmState;
import io.pathdelay.core.alarms.AlarmChannel;
import io.pathdelay.core.alarms.AlarmMessage;
import io.pathdelay.core.internal.MemoryMonitor;
import io.pathdelay.core.status.Monitor;
import io.pathdelay.core.status.PartStatus;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Instances that share their alarms, some of which can send and some of which cannot. */
class AnnouncerTest {

    private static final long START = Instant.parse("2026-04-02T12:00:00Z").toEpochMilli();

    private final Monitor monitor = new MemoryMonitor();
    private final List<String> received = new ArrayList<>();
    private final List<String> alarms = new ArrayList<>();
    private Instant now = Instant.ofEpochMilli(START);
    private AlarmState state;
    private IOException outage;
    private boolean crash;

    @BeforeEach
    void start(@TempDir Path folder) {
        StateFiles files = new StateFiles(folder);
        state = new AlarmState() {
            @Override
            public Optional<Stored> load(String name) throws IOException {
                return files.load(name);
            }

            @Override
            public boolean compareAndSet(String name, String version, String text) throws IOException {
                if (crash && !received.isEmpty()) {
                    throw new IOException("killed");
                }
                return files.compareAndSet(name, version, text);
            }
        };
    }

    @Test
    void theInstanceThatCanSendAnnouncesWhatAnotherHasRaised() throws IOException {
        Announcer core = instance(AlarmChannel.Readiness.READY);
        Announcer sentinel = instance(AlarmChannel.Readiness.ELSEWHERE);
        core.announce();
        store("gold", START, START + 5000);
        store("silver", START + 1000, null);
        now = now.plusSeconds(180);

        sentinel.announce();
        assertThat(sentinel.status().state()).isEqualTo(PartStatus.State.WARNING);
        assertThat(sentinel.status().summary()).contains("3 messages wait");

        core.announce();
        instance(AlarmChannel.Readiness.READY).announce();
        sentinel.announce();
        assertThat(received).containsExactly("gold raised", "silver raised", "gold cleared");
        assertThat(sentinel.status().state()).isEqualTo(PartStatus.State.OK);
    }

    @Test
    void aNewChannelHearsOnlyOfOpenAlarms() throws IOException {
        store("gold", START - 9000, START - 5000);
        store("silver", START - 1000, null);
        instance(AlarmChannel.Readiness.READY).announce();
        assertThat(received).containsExactly("silver raised");
    }

    @Test
    void whatWaitedAtARestartIsSentAfterIt() throws IOException {
        Announcer before = instance(AlarmChannel.Readiness.READY);
        store("gold", START, null);
        outage = new IOException("connection refused");
        before.announce();
        assertThat(before.status().summary()).contains("1 messages wait", "connection refused");

        outage = null;
        instance(AlarmChannel.Readiness.READY).announce();
        assertThat(received).containsExactly("gold raised");
    }

    @Test
    void aCrashWhileSendingRepeatsTheMessageOnceTheLeaseIsOver() throws IOException {
        store("gold", START, null);
        crash = true;
        instance(AlarmChannel.Readiness.READY).announce();
        crash = false;

        Announcer other = instance(AlarmChannel.Readiness.READY);
        other.announce();
        assertThat(received).hasSize(1);
        now = now.plus(Deliveries.LEASE);
        other.announce();
        other.announce();
        assertThat(received).containsExactly("gold raised", "gold raised");
    }

    @Test
    void oldNewsIsGivenUpAndCountedButAnOpenAlarmNeverIs() throws IOException {
        Announcer announcer = instance(AlarmChannel.Readiness.READY);
        announcer.announce();
        store("gold", START, START + 5000);
        store("silver", START, null);
        now = now.plus(Duration.ofDays(2));
        announcer.announce();
        assertThat(received).containsExactly("silver raised");
        assertThat(monitor.report().count("sampleDropped")).isEqualTo(2);
    }

    @Test
    void theWaitingMessagesAreBounded() throws IOException {
        Announcer announcer = instance(AlarmChannel.Readiness.READY);
        announcer.announce();
        for (int i = 0; i < 459; i++) {
            alarms.add(json("n" + i, START + i, START + 1000 + i));
        }
        store("last", START + 500, START + 2000);
        outage = new IOException("connection refused");
        announcer.announce();
        assertThat(announcer.status().gauges()).containsEntry("sampleWaiting", (long) Deliveries.MAX_WAITING);
        assertThat(monitor.report().count("sampleDropped")).isEqualTo(20);
    }

    private void store(String objective, long raised, Long cleared) throws IOException {
        alarms.add(json(objective, raised, cleared));
        state.compareAndSet(
                "alarms",
                state.load("alarms").map(AlarmState.Stored::version).orElse(null),
                "{\"format\": 1, \"alarms\": " + alarms + "}");
    }

    private static String json(String objective, long raised, Long cleared) {
        return """
                {"fault": {"kind": "OBJECTIVE", "places": ["%1$s"], "since": %2$d, "summary": "slow", "source": "%1$s",
                  "node": null, "nodeId": null, "watch": null}, "raised": %2$d, "quietSince": null, "cleared": %3$s, "reason": null}
                """.formatted(objective, raised, cleared);
    }

    private Announcer instance(AlarmChannel.Readiness readiness) {
        AlarmChannel channel = new AlarmChannel() {
            @Override
            public String name() {
                return "sample";
            }

            @Override
            public Readiness readiness() {
                return readiness;
            }

            @Override
            public String describe() {
                return "a sample";
            }

            @Override
            public boolean send(AlarmMessage message) throws IOException {
                if (outage != null) {
                    throw outage;
                }
                return received.add(message.objective() + (message.notice().cleared() ? " cleared" : " raised"));
            }
        };
        return new Announcer(channel, state, monitor, ((InstantSource) () -> now).withZone(ZoneOffset.UTC));
    }
}
