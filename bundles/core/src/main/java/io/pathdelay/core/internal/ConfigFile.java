package io.pathdelay.core.internal;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.config.Configurable;
import io.pathdelay.core.config.Configuration;
import io.pathdelay.core.config.Setting;
import io.pathdelay.core.config.Settings;
import io.pathdelay.core.runtime.FileWatcher;
import io.pathdelay.core.text.PropertiesText;
import io.pathdelay.core.text.Text;
import io.pathdelay.core.text.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps one part in step with its file. Not thread-safe. */
final class ConfigFile {
    private static final Logger LOG = LoggerFactory.getLogger(ConfigFile.class);
    private static final String MASK = "********";

    /** Karaf's own bookkeeping, which it may write into any .cfg file. */
    private static final Pattern KARAF_KEY = Pattern.compile("(felix|service|org\\.apache\\.karaf)\\..*");

    private final Configurable part;
    private final Path file;
    private final FileWatcher watcher;
    private Settings inForce;
    private boolean started;
    private boolean upToDate;
    private final Overrides overrides;
    private final RecentEdits edits = new RecentEdits();
    private List<String> problems = List.of();

    ConfigFile(Configurable part, Path folder, Overrides overrides) {
        this.overrides = overrides;
        this.part = part;
        this.file = folder.resolve(part.pid() + ".cfg");
        this.watcher = FileWatcher.of(file);
        this.inForce = Settings.standIns(part.settings());
    }

    /** Applies the file if it has changed, or if it could not be applied before. */
    void refresh() {
        if (watcher.changed() || (!upToDate && watcher.isSettled())) {
            load();
        }
    }

    private void load() {
        List<String> found = new ArrayList<>();
        try {
            upToDate = tryApply(overridden(parse(readAndRestore(), found), found), found);
        } catch (IOException | InvalidInputException e) {
            found.add(Text.causeOf(e));
            upToDate = false;
            tryApply(inForce, found);
        }
        if (!found.equals(problems)) {
            found.forEach(problem -> LOG.warn("{}", Text.printable(problem)));
        }
        problems = List.copyOf(found);
    }

    void validate(Setting<?> setting, String text) {
        inForce.with(setting, text);
    }

    void set(Setting<?> setting, @Nullable String text) throws IOException {
        overrides.find(part.pid(), setting.key()).ifPresent(override -> {
            throw new InvalidInputException(setting.key() + " is set by " + override.origin()
                    + ", which wins over the file; change it there and restart");
        });
        Settings before = inForce;
        String old = readAndRestore();
        Settings changed = inForce.with(setting, text);
        String edited = new PropertiesText(name(), old).with(setting.key(), text);
        apply(changed);
        try {
            TextFiles.write(file, edited);
        } catch (IOException e) {
            apply(before);
            throw new IOException("Cannot save " + file + ", so the old value stays: " + Text.causeOf(e), e);
        }
        edits.saved(new PropertiesText(name(), old), setting.key(), text);
        load();
    }

    Optional<Setting<?>> find(String key) {
        return part.settings().stream()
                .filter(setting -> Text.sameName(setting.key(), key))
                .findFirst();
    }

    List<Configuration.Value> values() {
        return part.settings().stream().map(this::valueOf).toList();
    }

    Configuration.Value valueOf(Setting<?> setting) {
        String text = inForce.text(setting);
        return new Configuration.Value(
                part.pid(),
                setting.key(),
                setting.secret() && !text.isEmpty() ? MASK : text,
                setting.defaultText(),
                setting.description(),
                overrides
                        .find(part.pid(), setting.key())
                        .map(Overrides.Value::origin)
                        .orElse("etc/" + name()));
    }

    List<String> problems() {
        return problems;
    }

    /** The file's good values; where it has a bad one, the value in force. */
    private Settings parse(String text, List<String> found) {
        PropertiesText properties = new PropertiesText(name(), text);
        boolean hasUnknownKey = false;
        for (PropertiesText.Property property : properties.properties()) {
            if (find(property.key()).isEmpty()
                    && !KARAF_KEY.matcher(property.key()).matches()) {
                hasUnknownKey = true;
                found.add(properties.placeOf(property) + ": " + Text.quoted(property.key()) + " is not a setting; use "
                        + part.settings().stream().map(Setting::key).collect(Collectors.joining(", ")));
            }
        }
        Settings settings = inForce;
        for (Setting<?> setting : part.settings()) {
            List<PropertiesText.Property> given = properties.properties().stream()
                    .filter(property -> Text.sameName(property.key(), setting.key()))
                    .toList();
            if (given.isEmpty()) {
                // The unknown key may be this one, mistyped.
                settings = hasUnknownKey ? settings : settings.with(setting, null);
                continue;
            }
            PropertiesText.Property last = given.get(given.size() - 1);
            try {
                if (given.stream().anyMatch(property -> !property.value().equals(last.value()))) {
                    throw new InvalidInputException(setting.key() + " has another value in line "
                            + given.get(0).firstLine() + "; keep one");
                }
                settings = settings.with(setting, last.value());
            } catch (InvalidInputException e) {
                found.add(properties.placeOf(last) + ": " + e.getMessage() + ". In force: "
                        + Text.quoted(valueOf(setting).text()));
            }
        }
        return settings;
    }

    private Settings overridden(Settings fromFile, List<String> found) {
        Settings settings = fromFile;
        for (Setting<?> setting : part.settings()) {
            Overrides.Value override = overrides.find(part.pid(), setting.key()).orElse(null);
            if (override == null) {
                continue;
            }
            try {
                settings = settings.with(setting, override.text());
            } catch (InvalidInputException e) {
                settings = settings.asStandIn(setting);
                found.add(override.origin() + ": " + e.getMessage() + ". The file's value is in force");
            }
        }
        return settings;
    }

    /** The file's text, with the values saved again that Karaf has just undone. */
    private String readAndRestore() throws IOException {
        String text = read();
        String restored = edits.restore(name(), text);
        if (!restored.equals(text)) {
            TextFiles.write(file, restored);
        }
        return restored;
    }

    private boolean tryApply(Settings settings, List<String> found) {
        try {
            apply(settings);
            return true;
        } catch (RuntimeException e) {
            found.add(name() + ": " + Text.causeOf(e));
            if (!started) {
                // Nothing is in force yet, so a value that is typed now should change these and not the defaults.
                inForce = settings;
            }
            return false;
        }
    }

    private void apply(Settings settings) {
        if (!started || !settings.equals(inForce)) {
            part.apply(settings);
            inForce = settings;
            started = true;
        }
    }

    private String read() throws IOException {
        return Files.exists(file) ? TextFiles.read(file) : "";
    }

    private String name() {
        return part.pid() + ".cfg";
    }
}
