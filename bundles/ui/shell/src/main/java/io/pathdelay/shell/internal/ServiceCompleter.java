package io.pathdelay.shell.internal;

import static java.util.Objects.requireNonNull;

import io.pathdelay.shell.WordCompleter;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;

/** Completes from a service that may be absent. */
abstract class ServiceCompleter extends WordCompleter {
    @Reference
    private @Nullable BundleContext context;

    final <T> Stream<String> wordsOf(Class<T> type, Function<T, Stream<String>> words) {
        BundleContext registry = requireNonNull(context);
        ServiceReference<T> reference = registry.getServiceReference(type);
        T service = reference == null ? null : registry.getService(reference);
        if (service == null) {
            return Stream.empty();
        }
        try {
            return words.apply(service);
        } finally {
            registry.ungetService(reference);
        }
    }
}
