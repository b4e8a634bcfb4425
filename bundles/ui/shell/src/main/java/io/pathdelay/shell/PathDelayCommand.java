package io.pathdelay.shell;

import static java.util.Objects.requireNonNull;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.core.text.Text;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.channels.ClosedByInterruptException;
import java.util.ArrayList;
import java.util.List;
import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.console.Session;
import org.apache.karaf.shell.support.CommandException;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;

/**
 * A command that fails with one clear line. It looks its services up when it runs: Karaf would hide all of a bundle's
 * commands while one injected service is missing.
 */
public abstract class PathDelayCommand implements Action {
    public static final String SCOPE = "pathdelay";

    @Reference
    private @Nullable BundleContext context;

    @Reference
    private @Nullable Session session;

    private final List<ServiceReference<?>> used = new ArrayList<>();

    /** The message of an {@link InvalidInputException} or {@link IOException} is all that the user sees. */
    protected abstract void run() throws IOException;

    @Override
    public final @Nullable Object execute() throws CommandException {
        try {
            run();
            return null;
        } catch (InvalidInputException | IOException e) {
            boolean cancelled = Thread.currentThread().isInterrupted() || e instanceof ClosedByInterruptException;
            String message = cancelled ? "Cancelled" : Text.printable(Text.causeOf(e));
            throw new CommandException("Error: " + message, message, e);
        } finally {
            out().flush();
            used.forEach(reference -> requireNonNull(context).ungetService(reference));
        }
    }

    /** Karaf leads this to the session, or into a pipe. */
    protected final PrintStream out() {
        return System.out;
    }

    protected final Session session() {
        return requireNonNull(session);
    }

    /** A service, or an error that says what to do without it. */
    protected final <T> T service(Class<T> type, String cure) throws IOException {
        BundleContext registry = requireNonNull(context);
        ServiceReference<T> reference = registry.getServiceReference(type);
        T service = reference == null ? null : registry.getService(reference);
        if (service == null) {
            throw new IOException(cure);
        }
        used.add(reference);
        return service;
    }

    /** A service of the feature {@code pathdelay-core}. */
    protected final <T> T service(Class<T> type) throws IOException {
        return service(type, "Path Delay has not started yet; if this lasts, bundle:diag says why");
    }

    protected final DelayStore store() throws IOException {
        return service(
                DelayStore.class,
                "No store is running. Install one with feature:install pathdelay-elasticsearch (or, outside OpenNMS,"
                        + " pathdelay-duckdb); if it is installed, pathdelay:status says why it has not started");
    }

    /** Takes out, and applies, the options among a command's arguments. Karaf reads only those before the first. */
    protected final List<String> withoutOptions(@Nullable List<String> arguments) {
        return arguments == null ? List.of() : LateOptions.apply(this, arguments);
    }
}
