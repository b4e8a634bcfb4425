package io.pathdelay.core;

import static java.util.Objects.requireNonNull;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * A service that may come and go, as the listener of a Blueprint {@code reference-list}. Unlike a plain reference it
 * never makes a caller wait for a service that is gone.
 *
 * <p>Kept for compatibility. New code should use a {@code ServiceTracker}.
 */
public final class Binding<T> implements AnyBinding {
    private final List<T> services = new CopyOnWriteArrayList<>();

    public static <T> Binding<T> to(T service) {
        Binding<T> binding = new Binding<>();
        binding.bind(service);
        return binding;
    }

    public void bind(T service) {
        services.add(service);
    }

    @SuppressWarnings("ReferenceEquality") // A proxy for a service that is gone cannot answer equals().
    public void unbind(@Nullable T service) {
        services.removeIf(bound -> bound == service);
    }

    /** Blueprint's {@code bind-method}. To one with a single parameter of type Object it would pass a reference. */
    public void added(T service, Map<String, ?> properties) {
        // A call makes the proxy get its service. Blueprint then knows of the use, and at shutdown stops this user
        // first.
        requireNonNull(service.toString());
        bind(service);
    }

    /** Blueprint's {@code unbind-method}. */
    public void removed(@Nullable T service, @Nullable Map<String, ?> properties) {
        unbind(service);
    }

    @Override
    @SuppressWarnings("unchecked")
    public <S> Binding<S> of(Class<S> type) {
        return (Binding<S>) this;
    }

    /** The service that has been there longest; null if there is none now. */
    public @Nullable T get() {
        Iterator<T> bound = services.iterator();
        return bound.hasNext() ? bound.next() : null;
    }
}
