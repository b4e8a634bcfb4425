package io.pathdelay.core.runtime;

import io.pathdelay.core.Registration;
import io.pathdelay.core.WarningLog;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The life cycle of every part that runs. Its constructor only keeps what it is given. {@link #open} starts things and
 * hands each to {@link #own}; closing ends them, the last one first.
 */
public abstract class Component implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Component.class);

    private final Deque<Registration> owned = new ConcurrentLinkedDeque<>();

    /** A start that fails is undone, because Blueprint does not destroy a bean that failed to start. */
    public final void start() {
        try {
            open();
        } catch (RuntimeException | Error e) {
            close();
            throw e;
        }
    }

    protected abstract void open();

    protected final <R extends Registration> R own(R registration) {
        owned.push(registration);
        return registration;
    }

    @Override
    public final void close() {
        for (Registration next = owned.poll(); next != null; next = owned.poll()) {
            try {
                next.close();
            } catch (RuntimeException | LinkageError e) {
                LOG.warn("{} did not stop cleanly{}", getClass().getSimpleName(), WarningLog.traceOf(e));
            }
        }
    }
}
