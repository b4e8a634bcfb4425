package io.pathdelay.core.internal;

import io.pathdelay.core.Registration;
import io.pathdelay.core.config.Configurable;
import io.pathdelay.core.config.Configuration;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.pipeline.DelaySink;
import io.pathdelay.core.pipeline.DelaySinks;
import io.pathdelay.core.runtime.Services;
import io.pathdelay.core.status.Counter;
import io.pathdelay.core.status.Monitor;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.status.StatusReport;
import io.pathdelay.core.status.Tally;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The core's services as one other bundle sees them. What that bundle registers becomes a service of its own, which the
 * core finds. So a registration outlasts a restart of the core, and never its bundle.
 */
final class Whiteboard {
    /** A part's state, as a service. */
    record StatusService(Supplier<PartStatus> status) {}

    /** A sink, as a service. */
    record SinkService(DelaySinks.Destination destination, DelaySink sink) {}

    private final Services caller;
    private final Supplier<Core> core;

    /** @param core gives the core that runs now, or ran last */
    Whiteboard(Services caller, Supplier<Core> core) {
        this.caller = caller;
        this.core = core;
    }

    /** Makes the core use what has been published, until the result is closed. Settings come before records. */
    static Registration connect(Services services, Core core) {
        Registration settings = services.watch(Configurable.class, core.configuration()::register);
        Registration states =
                services.watch(StatusService.class, part -> core.monitor().register(part.status()));
        Registration sinks =
                services.watch(SinkService.class, found -> core.fanOut().attach(found.destination(), found.sink()));
        return () -> List.of(sinks, states, settings).forEach(Registration::close);
    }

    DelaySinks sinks() {
        return (destination, sink) -> {
            // The framework would only log what the core throws on finding a second one.
            core.get().fanOut().requireFree(destination);
            return caller.publish(SinkService.class, new SinkService(destination, sink));
        };
    }

    Monitor monitor() {
        return new CurrentMonitor();
    }

    Configuration configuration() {
        return new CurrentConfiguration();
    }

    private final class CurrentMonitor implements Monitor, Tally {
        @Override
        public Registration register(Supplier<PartStatus> part) {
            return caller.publish(StatusService.class, new StatusService(part));
        }

        /** Callers keep this tally, so it too must follow the core. */
        @Override
        public Tally totals() {
            return this;
        }

        @Override
        public Tally exporter(IpAddress address) {
            return core.get().monitor().exporter(address);
        }

        @Override
        public Tally exporterCounts(IpAddress address) {
            return core.get().monitor().exporterCounts(address);
        }

        @Override
        public StatusReport report() {
            return core.get().monitor().report();
        }

        @Override
        public void add(Counter counter, long amount) {
            core.get().monitor().totals().add(counter, amount);
        }

        @Override
        public void note(String topic, String text) {
            core.get().monitor().totals().note(topic, text);
        }

        @Override
        public void clearNote(String topic) {
            core.get().monitor().totals().clearNote(topic);
        }
    }

    private final class CurrentConfiguration implements Configuration {
        @Override
        public Registration register(Configurable part) {
            return caller.publish(Configurable.class, part);
        }

        @Override
        public Path folder() {
            return core.get().configuration().folder();
        }

        @Override
        public List<Value> values() {
            return core.get().configuration().values();
        }

        @Override
        public void validate(String key, String text) {
            core.get().configuration().validate(key, text);
        }

        @Override
        public Value set(String key, @Nullable String text) throws IOException {
            return core.get().configuration().set(key, text);
        }

        @Override
        public List<String> problems() {
            return core.get().configuration().problems();
        }
    }
}
