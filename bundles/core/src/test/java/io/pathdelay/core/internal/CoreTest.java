package io.pathdelay.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import io.pathdelay.core.Registration;
import io.pathdelay.core.Threads;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.pipeline.DelaySinks;
import io.pathdelay.core.runtime.LocalServices;
import io.pathdelay.core.runtime.Services;
import io.pathdelay.core.status.Counter;
import io.pathdelay.core.status.Counters;
import io.pathdelay.core.status.Monitor;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.status.StatusReport;
import io.pathdelay.core.status.Tally;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CoreTest {
    @TempDir
    Path etc;

    @Test
    void anErrorInARepeatedTaskIsAFaultAndTheTaskGoesOn() {
        AtomicInteger runs = new AtomicInteger();
        try (Core core = new Core(etc);
                Registration task = Threads.repeat("sample", Duration.ofMillis(1), () -> {
                    if (runs.incrementAndGet() == 1) {
                        throw new OutOfMemoryError("simulated");
                    }
                })) {
            await().until(() -> runs.get() > 1);
            assertThat(part(core, "threads").state()).isEqualTo(PartStatus.State.FAULT);
            assertThat(part(core, "threads").summary()).contains("sample", "OutOfMemoryError");
            assertThat(core.monitor().report().count("threadFailures")).isEqualTo(1);
        }
    }

    @Test
    void aThreadThatEndsWithAnErrorIsAFault() throws InterruptedException {
        try (Core core = new Core(etc)) {
            Threads.start("mortal", () -> {
                        throw new NoClassDefFoundError("simulated");
                    })
                    .join();
            assertThat(part(core, "threads").summary()).contains("mortal has ended", "restart its bundle");
            Threads.start("mortal", () -> {}).join();
            assertThat(part(core, "threads").summary()).contains("runs again");
        }
    }

    @Test
    void aProblemCounterThatRisesIsNeverOk() {
        AtomicReference<Instant> now = new AtomicReference<>(Instant.EPOCH);
        Monitor monitor = new MemoryMonitor(((InstantSource) now::get).withZone(ZoneOffset.UTC));
        Counter lost = Counter.problem("lostThings", "Things that were lost; hold on to them");
        monitor.totals().add(lost, 0);
        assertThat(monitor.report().parts()).allMatch(part -> part.state() == PartStatus.State.OK);
        monitor.exporter(IpAddress.parse("192.0.2.1")).increment(lost);
        assertThat(monitor.report().parts()).singleElement().satisfies(part -> {
            assertThat(part.state()).isEqualTo(PartStatus.State.WARNING);
            assertThat(part.summary()).contains("lostThings", "hold on to them");
        });
        now.set(Instant.ofEpochSecond(601));
        assertThat(monitor.report().parts()).allMatch(part -> part.state() == PartStatus.State.OK);
        monitor.exporterCounts(IpAddress.parse("192.0.2.1")).increment(lost);
        assertThat(monitor.report().exporters().get(0).lastSeen()).isEqualTo(Instant.EPOCH);
    }

    @Test
    void aRouterBehindARelayIsListedAndNotCountedTwice() {
        Monitor monitor = new MemoryMonitor();
        IpAddress relay = IpAddress.parse("192.0.2.1");
        monitor.exporter(relay).increment(Counters.FLOW_RECORDS);
        monitor.exporter(relay).behindRelay(IpAddress.parse("192.0.2.2")).increment(Counters.FLOW_RECORDS);
        assertThat(monitor.report().count("flowRecords")).isEqualTo(1);
        assertThat(monitor.report().exporters())
                .extracting(StatusReport.Exporter::relay, exporter -> exporter.count("flowRecords"))
                .containsExactly(tuple(null, 1L), tuple(relay, 1L));
    }

    @Test
    void whatAPartHasRegisteredOutlastsARestartOfTheCore() {
        Services services = new LocalServices();
        AtomicReference<Core> core = new AtomicReference<>(new Core(etc));
        Whiteboard board = new Whiteboard(services, core::get);
        Tally kept = board.monitor().totals();
        List<DelayRecord> stored = new CopyOnWriteArrayList<>();
        try (Core first = core.get();
                Registration found = Whiteboard.connect(services, first)) {
            board.monitor().register(() -> new PartStatus("mine", PartStatus.State.OK, "fine"));
            board.sinks().attach(DelaySinks.Destination.STORE, records -> {
                stored.addAll(records);
                return 0;
            });
            assertThatThrownBy(() -> board.sinks().attach(DelaySinks.Destination.STORE, records -> 0))
                    .hasMessageContaining("Only one store");
        }
        core.set(new Core(etc));
        try (Core second = core.get();
                Registration found = Whiteboard.connect(services, second)) {
            kept.increment(Counters.MESSAGES);
            second.fanOut().offer(FanOutTest.records(3));
            await().until(() -> stored.size() == 3);
            assertThat(part(second, "mine").summary()).isEqualTo("fine");
            assertThat(second.monitor().report().count("messages")).isEqualTo(1);
        }
    }

    private static PartStatus part(Core core, String name) {
        return core.monitor().report().parts().stream()
                .filter(part -> part.name().equals(name))
                .findFirst()
                .orElseThrow();
    }
}
