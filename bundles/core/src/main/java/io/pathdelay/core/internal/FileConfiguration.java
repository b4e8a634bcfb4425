package io.pathdelay.core.internal;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.Registration;
import io.pathdelay.core.Threads;
import io.pathdelay.core.config.Configurable;
import io.pathdelay.core.config.Configuration;
import io.pathdelay.core.config.Setting;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.text.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the .cfg files themselves, not Configuration Admin's copy: that one arrives some time after a bundle starts,
 * has no line numbers, and garbles a file saved as UTF-16. Karaf's {@code config:} commands write the same files.
 */
public final class FileConfiguration implements Configuration {
    private static final Duration POLL_INTERVAL = Duration.ofMillis(500);

    private final Path folder;
    private final Overrides overrides;
    private final List<ConfigFile> files = new ArrayList<>();
    private volatile List<String> problems = List.of();
    private Registration polling = Registration.NONE;

    public FileConfiguration(Path folder) {
        this(folder, new Overrides(System::getenv, System::getProperty));
    }

    FileConfiguration(Path folder, Overrides overrides) {
        this.overrides = overrides;
        this.folder = folder;
    }

    public void start() {
        polling = Threads.repeat("configuration", POLL_INTERVAL, this::refresh);
    }

    public void stop() {
        polling.close();
    }

    @Override
    public synchronized Registration register(Configurable part) {
        ConfigFile file = new ConfigFile(part, folder, overrides);
        files.add(file);
        file.refresh();
        collectProblems();
        return () -> {
            synchronized (this) {
                files.remove(file);
                collectProblems();
            }
        };
    }

    @Override
    public Path folder() {
        return folder;
    }

    @Override
    public synchronized List<Value> values() {
        return files.stream()
                .flatMap(file -> file.values().stream())
                .sorted(Comparator.comparing(Value::pid))
                .toList();
    }

    @Override
    public synchronized void validate(String key, String text) {
        ConfigFile file = fileWith(key);
        file.validate(file.find(key).orElseThrow(), text);
    }

    @Override
    public synchronized Value set(String key, @Nullable String text) throws IOException {
        ConfigFile file = fileWith(key);
        Setting<?> setting = file.find(key).orElseThrow();
        file.set(setting, text);
        collectProblems();
        return file.valueOf(setting);
    }

    @Override
    public List<String> problems() {
        return problems;
    }

    public PartStatus status() {
        List<String> current = problems;
        return current.isEmpty()
                ? new PartStatus("configuration", PartStatus.State.OK, "Read from " + folder)
                : new PartStatus("configuration", PartStatus.State.WARNING, String.join("; ", current));
    }

    synchronized void refresh() {
        files.forEach(ConfigFile::refresh);
        collectProblems();
    }

    private void collectProblems() {
        problems = files.stream().flatMap(file -> file.problems().stream()).toList();
    }

    private ConfigFile fileWith(String key) {
        return files.stream()
                .filter(file -> file.find(key).isPresent())
                .findFirst()
                .orElseThrow(() ->
                        new InvalidInputException(Text.quoted(key) + " is not a setting; pathdelay:config lists them"));
    }
}
