package io.pathdelay.core.runtime;

import io.pathdelay.core.Registration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;

/** A registry in memory, for running components without a container. */
public final class LocalServices implements Services {
    private final List<Published> published = new CopyOnWriteArrayList<>();
    private final List<Watch<?>> watches = new CopyOnWriteArrayList<>();

    private static final class Published {
        private final Class<?> type;
        private final Object service;

        Published(Class<?> type, Object service) {
            this.type = type;
            this.service = service;
        }
    }

    private static final class Watch<T> {
        private final Class<T> type;
        private final Function<T, Registration> onArrival;
        private final Map<Published, Registration> arrived = new HashMap<>();

        Watch(Class<T> type, Function<T, Registration> onArrival) {
            this.type = type;
            this.onArrival = onArrival;
        }

        void add(Published entry) {
            if (entry.type.equals(type)) {
                arrived.put(entry, onArrival.apply(type.cast(entry.service)));
            }
        }

        void remove(Published entry) {
            Objects.requireNonNullElse(arrived.remove(entry), Registration.NONE).close();
        }
    }

    @Override
    public synchronized <T> Registration publish(Class<T> type, T service) {
        Published entry = new Published(type, service);
        published.add(entry);
        watches.forEach(watch -> watch.add(entry));
        return () -> {
            synchronized (this) {
                published.remove(entry);
                watches.forEach(watch -> watch.remove(entry));
            }
        };
    }

    @Override
    public synchronized <T> Registration watch(Class<T> type, Function<T, Registration> onArrival) {
        Watch<T> watch = new Watch<>(type, onArrival);
        watches.add(watch);
        published.forEach(watch::add);
        return () -> {
            synchronized (this) {
                watches.remove(watch);
                published.forEach(watch::remove);
            }
        };
    }

    @Override
    public <T> Followed<T> follow(Class<T> type) {
        return () -> published.stream()
                .filter(entry -> entry.type.equals(type))
                .map(entry -> type.cast(entry.service))
                .toList();
    }
}
