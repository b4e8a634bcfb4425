package io.pathdelay.opennms.setup;

import static java.util.Objects.requireNonNull;

import io.pathdelay.core.Registration;
import io.pathdelay.core.Threads;
import io.pathdelay.core.status.Monitor;
import io.pathdelay.core.status.PartStatus;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;

/** Keeps {@code status} and {@code doctor} informed of whether OpenNMS's files still need a change. */
public final class SetupWatch implements AutoCloseable {
    private static final Duration INTERVAL = Duration.ofSeconds(5);

    private final List<Registration> registrations;

    public SetupWatch(Setup setup, Monitor monitor) {
        AtomicReference<PartStatus> status = new AtomicReference<>(setup.status());
        registrations = List.of(
                monitor.register(() -> requireNonNull(status.get())),
                Threads.repeat("setup", INTERVAL, () -> status.set(setup.status())));
    }

    @Override
    public void close() {
        registrations.forEach(Registration::close);
    }
}
