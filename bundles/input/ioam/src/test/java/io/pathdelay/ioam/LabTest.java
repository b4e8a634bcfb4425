package io.pathdelay.ioam;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.testkit.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs {@code bin/lab}: kernels stamp the traces, and softflowd sends its samples to our listener. */
@Tag("slow")
class LabTest {
    private static final int CANNOT_RUN = 77;

    @TempDir
    Path folder;

    private MeterRig rig;
    private Process lab;

    @BeforeEach
    void start() throws IOException {
        rig = new MeterRig(folder);
        ProcessBuilder command = new ProcessBuilder(
                        TestData.project("bin/lab").toString(), "--seconds", "15", "--to", String.valueOf(rig.port))
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("output").toFile());
        command.environment()
                .put("TMPDIR", Files.createDirectory(folder.resolve("tmp")).toString());
        lab = command.start();
        await().atMost(Duration.ofSeconds(60)).until(() -> output().contains("Traffic") || !lab.isAlive());
        assumeTrue(lab.isAlive() || lab.exitValue() != CANNOT_RUN, output());
    }

    @AfterEach
    void stop() throws InterruptedException {
        lab.destroy();
        lab.waitFor(60, TimeUnit.SECONDS);
        rig.close();
    }

    @Test
    void theFullQueueShowsOnItsHopAndNothingIsLeftBehind() throws Exception {
        List<ProcessHandle> programs = lab.descendants().toList();
        assertThat(lab.waitFor(90, TimeUnit.SECONDS)).isTrue();
        assertThat(lab.exitValue()).as(output()).isZero();
        assertGone(programs);
        rig.meter.close();
        await().until(() -> rig.count("storedRecords") == rig.count("delayRecords"));

        assertThat(rig.store.all())
                .extracting(record -> record.values().text(Dimension.TRACE_PATH))
                .containsOnly("100::1 100::2 100::3 100::4");
        long congested = sumTo(3) - sumTo(2);
        assertThat(congested).as("nanoseconds, of all packets").isGreaterThan(500_000_000);
        assertThat(congested).isGreaterThan(5 * (sumTo(4) - congested));
    }

    @Test
    void aSignalEndsItEarlyAndNothingIsLeftBehind() throws Exception {
        List<ProcessHandle> programs = lab.descendants().toList();
        lab.destroy();
        assertThat(lab.waitFor(60, TimeUnit.SECONDS)).isTrue();
        assertThat(output()).doesNotContain("empty again");
        assertGone(programs);
    }

    /** A namespace of the lab has no name, and ends with the last program in it. */
    private void assertGone(List<ProcessHandle> programs) {
        // A program's own children get the signal with it, and are reaped a moment later.
        await().untilAsserted(() -> assertThat(programs).isNotEmpty().noneMatch(ProcessHandle::isAlive));
        assertThat(folder.resolve("tmp")).isEmptyDirectory();
    }

    private long sumTo(int node) {
        return rig.store.all().stream()
                .filter(record -> record.values().addressLow(Dimension.NODE) == node)
                .map(DelayRecord::delay)
                .mapToLong(delay -> delay.sumLow())
                .sum();
    }

    private String output() throws IOException {
        return Files.readString(folder.resolve("output"));
    }
}
