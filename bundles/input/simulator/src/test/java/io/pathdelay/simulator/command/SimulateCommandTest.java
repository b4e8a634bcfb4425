package io.pathdelay.simulator.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulateCommandTest {
    private volatile Instant now = Instant.parse("2026-04-02T12:00:00Z");
    private final InstantSource time = () -> now;
    private final SimulatorComponent simulator = new SimulatorComponent(time.withZone(ZoneOffset.UTC));
    private final SimulateCommand command = new SimulateCommand();

    @BeforeEach
    void start() {
        simulator.start();
    }

    @AfterEach
    void close() {
        simulator.close();
    }

    @Test
    void liveTrafficFollowsTheHistoryUntilItIsStopped() throws IOException {
        try (DatagramSocket collector = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            collector.setSoTimeout(30_000);
            command.to = "127.0.0.1:" + collector.getLocalPort();
            command.history = "1m";
            command.live = true;
            assertThat(run(command)).contains("simulated records from 12 nodes");
            assertThatThrownBy(() -> run(command)).hasMessageContaining("--stop");

            now = now.plusSeconds(60);
            Set<Integer> ports = new HashSet<>();
            ByteBuffer message = ByteBuffer.allocate(1500);
            while (message.getInt(4) != now.getEpochSecond()) {
                DatagramPacket packet = new DatagramPacket(message.array(), message.capacity());
                collector.receive(packet);
                ports.add(packet.getPort());
            }
            assertThat(ports).hasSize(12);

            SimulateCommand stop = new SimulateCommand();
            stop.stop = true;
            assertThat(run(stop)).startsWith("Stopped");
            assertThat(run(stop)).startsWith("No simulated traffic");
        }
    }

    @Test
    void writesACaptureButReplacesNoFile(@TempDir Path folder) {
        command.file = folder.resolve("demo.pcap").toString();
        assertThat(run(command)).contains("40 min ago", "20 min ago");
        assertThatThrownBy(() -> run(command)).hasMessageContaining("exists");
        assertThat(folder.resolve("demo.pcap")).isNotEmptyFile();
    }

    @Test
    void badOptionsAreNamed() {
        command.to = "127.0.0.1";
        assertThatThrownBy(() -> run(command)).hasMessageStartingWith("--to: ");
        command.history = "2d";
        assertThatThrownBy(() -> run(command)).hasMessageStartingWith("--history: ");
        command.stop = true;
        assertThatThrownBy(() -> run(command)).hasMessageStartingWith("Choose one");
    }

    private String run(SimulateCommand what) {
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        what.run(simulator, new PrintStream(printed, true, StandardCharsets.UTF_8));
        return printed.toString(StandardCharsets.UTF_8);
    }
}
