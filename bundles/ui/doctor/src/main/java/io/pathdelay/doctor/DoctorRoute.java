package io.pathdelay.doctor;

import io.pathdelay.core.names.Names;
import io.pathdelay.core.query.Parameters;
import io.pathdelay.core.runtime.Followed;
import io.pathdelay.core.runtime.Services;
import io.pathdelay.core.status.Monitor;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.web.Reply;
import io.pathdelay.web.Route;
import java.io.InputStream;
import java.time.Instant;
import java.util.List;

/** {@code GET doctor}. */
public final class DoctorRoute implements Route {
    private final Monitor monitor;
    private final Names names;
    private final Followed<DelayStore> store;

    public DoctorRoute(Services services, Monitor monitor, Names names) {
        this.monitor = monitor;
        this.names = names;
        this.store = services.follow(DelayStore.class);
    }

    @Override
    public String method() {
        return "GET";
    }

    @Override
    public String path() {
        return "doctor";
    }

    @Override
    public Reply handle(Parameters parameters, InputStream body) {
        parameters.allowOnly(List.of());
        return Reply.ok(Doctor.examine(monitor.report(), names, store.get(), Instant.now())
                .view());
    }
}
