package io.pathdelay.store.duckdb;

import io.pathdelay.core.config.Configuration;
import io.pathdelay.core.pipeline.DelaySinks;
import io.pathdelay.core.status.Monitor;
import io.pathdelay.core.store.DelayStore;

/** The earlier name of {@link DuckDbComponent}, until its callers have moved. */
public final class DuckDbPart {
    private final DuckDbComponent component;

    public DuckDbPart(Configuration configuration, Monitor monitor, DelaySinks sinks) {
        component = new DuckDbComponent(configuration, monitor, sinks);
    }

    public void start() {
        component.start();
    }

    public void stop() {
        component.close();
    }

    public DelayStore store() {
        return component.store();
    }
}
