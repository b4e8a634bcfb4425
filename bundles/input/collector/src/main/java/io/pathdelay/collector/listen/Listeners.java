package io.pathdelay.collector.listen;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.Threads;
import io.pathdelay.core.WarningLog;
import io.pathdelay.core.names.NameTable;
import io.pathdelay.core.pipeline.DelayInput;
import io.pathdelay.core.status.Monitor;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.status.Tally;
import io.pathdelay.dictionary.Dictionary;
import io.pathdelay.ipfix.Limits;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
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
    private static final long HOUSEKEEPING_MILLIS = 500;

    /** What listeners work with. */
    public record Surroundings(
            Dictionary dictionary,
            DelayInput input,
            Monitor monitor,
            Tally totals,
            Trust trust,
            Limits limits,
            NameTable names) {}

    private final ScheduledExecutorService control =
            Executors.newSingleThreadScheduledExecutor(Threads.named("collector"));
    private final WarningLog warnings = new WarningLog(LOG);
    private final Sockets sockets;
    private @Nullable Endpoints inForce;
    private volatile @Nullable String failure;

    @SuppressWarnings("FutureReturnValueIgnored") // keepHouse catches its own faults.
    public Listeners(Surroundings around, Path stateFile) {
        sockets = call(() -> new Sockets(around, stateFile));
        control.scheduleWithFixedDelay(
                this::keepHouse, HOUSEKEEPING_MILLIS, HOUSEKEEPING_MILLIS, TimeUnit.MILLISECONDS);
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

    private void keepHouse() {
        try {
            keepListening();
            sockets.keepHouse();
        } catch (RuntimeException e) {
            warnings.warn("The collector's housekeeping failed and will run again", e);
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
        } catch (java.util.concurrent.CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
