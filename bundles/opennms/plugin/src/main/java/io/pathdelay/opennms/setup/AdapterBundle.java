package io.pathdelay.opennms.setup;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;

/** The adapter's bundle as the framework has it. */
final class AdapterBundle {
    static final String NAME = "io.pathdelay.adapter";

    private static final Duration START_TIMEOUT = Duration.ofSeconds(30);
    private static final Duration POLL_INTERVAL = Duration.ofMillis(100);

    private final BundleContext context;

    AdapterBundle(BundleContext context) {
        this.context = context;
    }

    static byte[] jar() {
        try (InputStream in = requireNonNull(AdapterBundle.class.getResourceAsStream("/pathdelay-adapter.jar"))) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    boolean isRunning() {
        return find().filter(bundle -> bundle.getState() == Bundle.ACTIVE).isPresent();
    }

    /** Whether File Install has started it in time. */
    boolean awaitRunning() throws InterruptedIOException {
        long deadline = System.nanoTime() + START_TIMEOUT.toNanos();
        try {
            while (!isRunning() && System.nanoTime() - deadline < 0) {
                Thread.sleep(POLL_INTERVAL.toMillis());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
        return isRunning();
    }

    /** For an {@code etc} that cannot be written. The bundle then lasts only as long as Karaf's cache. */
    void installInCache() throws IOException {
        try {
            if (find().isEmpty()) {
                context.installBundle(NAME, new ByteArrayInputStream(jar())).start();
            }
        } catch (BundleException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /** File Install would leave it in the cache, because its own configuration goes at the same moment. */
    void uninstall() throws IOException {
        try {
            Optional<Bundle> bundle = find();
            if (bundle.isPresent()) {
                bundle.get().uninstall();
            }
        } catch (IllegalStateException alreadyGone) {
            // File Install was quicker.
        } catch (BundleException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private Optional<Bundle> find() {
        return Stream.of(context.getBundles())
                .filter(bundle -> NAME.equals(bundle.getSymbolicName()))
                .findFirst();
    }
}
