package io.pathdelay.analysis.alarm;

import io.pathdelay.analysis.spi.AlarmState;
import io.pathdelay.core.Binding;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The local state until a shared one appears. Going back would repeat alarms that other instances have raised. */
public final class PreferredState implements AlarmState {

    private final AlarmState local;
    private final Binding<AlarmState> shared = new Binding<>();
    private volatile boolean wasShared;

    public PreferredState(AlarmState local) {
        this.local = local;
    }

    public void bind(AlarmState state) {
        shared.bind(state);
        wasShared = true;
    }

    public void unbind(@Nullable AlarmState state) {
        shared.unbind(state);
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
        AlarmState state = wasShared ? shared.get() : local;
        if (state == null) {
            throw new IOException(
                    "The shared alarm state is gone; start its bundle again, or restart pathdelay-analysis to use local files");
        }
        return state;
    }
}
