package io.pathdelay.analysis.alarm;

import io.pathdelay.analysis.spi.AlarmState;
import io.pathdelay.core.runtime.Followed;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The local state until a shared one appears. Going back would repeat alarms that other instances have raised. */
final class PreferredState implements AlarmState {

    private final AlarmState local;
    private final Followed<AlarmState> shared;
    private volatile boolean wasShared;

    PreferredState(AlarmState local, Followed<AlarmState> shared) {
        this.local = local;
        this.shared = shared;
    }

    @Override
    public Optional<Stored> load(String name) throws IOException {
        return current().load(name);
    }

    @Override
    public boolean compareAndSet(String name, @Nullable String expectedVersion, String text) throws IOException {
        return current().compareAndSet(name, expectedVersion, text);
    }

    private AlarmState current() throws IOException {
        AlarmState state = shared.get();
        if (state != null) {
            wasShared = true;
            return state;
        }
        if (wasShared) {
            throw new IOException(
                    "The shared alarm state is gone; start its bundle again, or restart pathdelay-analysis to use local files");
        }
        return local;
    }
}
