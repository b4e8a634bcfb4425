package io.pathdelay.core.internal;

import io.pathdelay.core.config.Configuration;
import io.pathdelay.core.runtime.ThreadFailures;
import io.pathdelay.core.status.Monitor;
import java.nio.file.Path;

/** The core's services, joined up. {@link CoreComponent} publishes them; a test uses them as they are. */
public final class Core implements AutoCloseable {
    private final MemoryMonitor monitor = new MemoryMonitor();
    private final FanOut fanOut = new FanOut(monitor);
    private final FileConfiguration configuration;

    /** Starts with the .cfg files of that folder. */
    public Core(Path etc) {
        ThreadFailures.countIn(monitor.totals());
        monitor.register(ThreadFailures::status);
        configuration = new FileConfiguration(etc);
        configuration.register(fanOut);
        monitor.register(configuration::status);
        configuration.start();
    }

    public Monitor monitor() {
        return monitor;
    }

    public Configuration configuration() {
        return configuration;
    }

    public FanOut fanOut() {
        return fanOut;
    }

    @Override
    public void close() {
        configuration.stop();
        fanOut.stop();
    }
}
