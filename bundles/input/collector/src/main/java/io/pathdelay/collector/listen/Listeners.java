package io.pathdelay.collector.listen;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.Threads;
import io.pathdelay.core.WarningLog;
import io.pathdelay.core.runtime.ThreadFailures;
import io.pathdelay.core.status.PartStatus;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs the listeners. Netty leaves thread-local state on every thread that calls it, which would pin this bundle after
 * it has stopped, so one thread of our own makes all the calls.
 */
public final class Listeners implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Listeners.class);
    private static final long MAINTENANCE_MILLIS = 500;

    private final ScheduledExecutorService control =
            Executors.newSingleThreadScheduledExecutor(Threads.named("collector"));
    private final WarningLog warnings = new WarningLog(LOG);
    private final Sockets sockets;
    private @Nullable Endpoints inForce;
    private volatile @Nullable String failure;

    @SuppressWarnings("FutureReturnValueIgnored") // maintain catches its own faults.
    public Listeners(ListenerContext shared, Path stateFile) {
        sockets = call(() -> new Sockets(shared, stateFile));
        control.scheduleWithFixedDelay(this::maintain, MAINTENANCE_MILLIS, MAINTENANCE_MILLIS, TimeUnit.MILLISECONDS);
    }

    /** If that fails, the earlier endpoints are in force again; the first time, those that could be opened stay open. */
    public void listen(Endpoints endpoints) {
        call(() -> {
            try {
                sockets.listen(endpoints);
                inForce = endpoints;
                failure = null;
                return endpoints;
            } catch (InvalidInputException e) {
                failure = e.getMessage();
                keepListening();
                throw e;
            }
        });
    }

    public PartStatus status() {
        return sockets.status(failure);
    }

    @Override
    public void close() {
        call(() -> {
            control.shutdown();
            sockets.close();
            return sockets;
        });
    }

    private void maintain() {
        try {
            keepListening();
            sockets.maintain();
        } catch (RuntimeException | Error e) {
            // The executor would drop it unseen, and never run this again.
            ThreadFailures.survived("collector", e);
            warnings.warn("The collector's maintenance failed and will run again", e);
        }
    }

    /** Reopens a socket that a failed change has closed, and picks up renewed certificates. */
    private void keepListening() {
        if (inForce != null) {
            try {
                sockets.listen(inForce);
                failure = null;
            } catch (InvalidInputException e) {
                failure = e.getMessage();
            }
        }
    }

    private <T> T call(Supplier<T> task) {
        try {
            return CompletableFuture.supplyAsync(task, control).join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
