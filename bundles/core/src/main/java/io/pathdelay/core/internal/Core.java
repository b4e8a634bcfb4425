package io.pathdelay.core.internal;

import io.pathdelay.core.config.Configuration;
import io.pathdelay.core.runtime.ThreadFailures;
import io.pathdelay.core.status.Monitor;
import java.nio.file.Path;

/** The core's services, joined up. {@link CoreComponent} publishes them; a test uses them as they are. */
public final class Core implements AutoCloseable {
    private final MemoryMonitor monitor = new MemoryMonitor();
    private final FanOut fanOut;
    private final FileConfiguration configuration;

    /** Keeps all its files in one folder. */
    public Core(Path folder) {
        this(folder, folder);
    }

    /** Starts with the .cfg files in {@code etc}, and with the records that have waited in {@code data}. */
    public Core(Path etc, Path data) {
        ThreadFailures.countIn(monitor.totals());
        monitor.register(ThreadFailures::status);
        fanOut = new FanOut(monitor, data.resolve("queue"));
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
