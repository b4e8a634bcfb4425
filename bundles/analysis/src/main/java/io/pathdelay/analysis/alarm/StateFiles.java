package io.pathdelay.analysis.alarm;

import io.pathdelay.analysis.spi.AlarmState;
import io.pathdelay.core.text.TextFiles;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The state of one instance, as {@code pathdelay-<name>.json} in a folder. A text is its own version. */
public final class StateFiles implements AlarmState {

    private final Path folder;

    public StateFiles(Path folder) {
        this.folder = folder;
    }

    @Override
    public synchronized Optional<Stored> load(String name) throws IOException {
        try {
            String text = TextFiles.read(file(name));
            return Optional.of(new Stored(text, text));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        }
    }

    @Override
    public synchronized boolean compareAndSet(String name, @Nullable String expectedVersion, String text)
            throws IOException {
        if (!load(name).map(Stored::version).equals(Optional.ofNullable(expectedVersion))) {
            return false;
        }
        TextFiles.write(file(name), text);
        return true;
    }

    private Path file(String name) {
        return folder.resolve("pathdelay-" + name + ".json");
    }
}
