package io.pathdelay.simulator.command;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.Registration;
import io.pathdelay.core.Threads;
import io.pathdelay.core.WarningLog;
import io.pathdelay.core.names.NameSource;
import io.pathdelay.core.names.NameTable;
import io.pathdelay.core.runtime.Component;
import io.pathdelay.core.text.Text;
import io.pathdelay.simulator.export.Output;
import io.pathdelay.simulator.export.PcapOutput;
import io.pathdelay.simulator.export.UdpOutput;
import io.pathdelay.simulator.model.Demo;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Clock;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Plays the demo, and owns the live traffic, which outlasts the command that starts it. */
public final class SimulatorComponent extends Component {
    private static final Logger LOG = LoggerFactory.getLogger(SimulatorComponent.class);

    /** A default socket buffer holds some 90 messages, so at this pace a receiver may stall for a third of a second. */
    private static final Duration PAUSE = Duration.ofMillis(4);

    private final Clock clock;
    private final WarningLog warnings = new WarningLog(LOG);
    private @Nullable Registration live;
    private boolean closed;

    public SimulatorComponent() {
        this(Clock.systemUTC());
    }

    SimulatorComponent(Clock clock) {
        this.clock = clock;
    }

    public NameSource names() {
        NameTable names = new NameTable(Demo.NETWORK.nodes().size());
        Demo.NETWORK.nodes().forEach(node -> names.put(node.address(), node.name()));
        return names;
    }

    @Override
    protected void open() {
        own(this::stop);
    }

    private synchronized void stop() {
        closed = true;
        stopLive();
    }

    /** Never replaces a file. */
    DemoRun write(Path file, Duration history, long seed) throws IOException {
        try (Output output = new PcapOutput(Files.newOutputStream(file, StandardOpenOption.CREATE_NEW))) {
            DemoRun run = new DemoRun(clock.instant(), history, seed, output);
            run.playHistory();
            return run;
        }
    }

    /** Returns once the history is sent. */
    DemoRun send(InetSocketAddress collector, Duration history, long seed, boolean goOn) throws IOException {
        requireIdle();
        UdpOutput output = new UdpOutput(collector, PAUSE);
        boolean handedOver = false;
        try {
            DemoRun run = new DemoRun(clock.instant(), history, seed, output);
            run.playHistory();
            if (goOn) {
                startLive(run, output);
                handedOver = true;
            }
            return run;
        } finally {
            if (!handedOver) {
                output.close();
            }
        }
    }

    /** Returns whether there was live traffic. */
    synchronized boolean stopLive() {
        if (live == null) {
            return false;
        }
        live.close();
        live = null;
        return true;
    }

    private synchronized void requireIdle() {
        if (closed) {
            throw new InvalidInputException("The simulator's bundle has been stopped");
        }
        if (live != null) {
            throw new InvalidInputException("Simulated traffic is live already; end it with pathdelay:simulate --stop");
        }
    }

    private synchronized void startLive(DemoRun run, UdpOutput output) {
        requireIdle();
        Registration ticks = Threads.repeat("simulator", Duration.ofMillis(500), () -> {
            try {
                run.playLive(clock.instant());
            } catch (IOException e) {
                warnings.warn("A minute of simulated traffic was not sent: " + Text.causeOf(e));
            }
        });
        live = () -> {
            ticks.close();
            output.close();
        };
    }
}
