package io.pathdelay.dictionary.internal;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.runtime.FileWatcher;
import io.pathdelay.core.text.Text;
import io.pathdelay.core.text.TextFiles;
import io.pathdelay.dictionary.Definitions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The operator's dictionary files. A file that goes bad keeps the definitions that it last had. Not thread-safe. */
final class DefinitionFiles {
    private static final int MAX_FILES = 200;

    private final Path folder;
    private Map<Path, Loaded> files = new TreeMap<>();
    private List<String> folderProblems = List.of();

    private record Loaded(
            @Nullable String text,
            @Nullable Definitions definitions,
            @Nullable String problem) {
        static final Loaded NOTHING = new Loaded(null, null, null);
    }

    DefinitionFiles(Path folder) {
        this.folder = folder;
    }

    FileWatcher watcher() {
        return new FileWatcher(() -> {
            try {
                return list();
            } catch (IOException | UncheckedIOException e) {
                // This differs from any listing, so the refresh that follows reports the cause.
                return List.of(folder);
            }
        });
    }

    void refresh() {
        try {
            Map<Path, Loaded> current = new TreeMap<>();
            List<Path> paths = list();
            paths.stream()
                    .limit(MAX_FILES)
                    .forEach(file -> current.put(file, load(file, files.getOrDefault(file, Loaded.NOTHING))));
            files = current;
            folderProblems = paths.size() > MAX_FILES
                    ? List.of("Only the first " + MAX_FILES + " files in " + folder + " are read; join some")
                    : List.of();
        } catch (IOException | UncheckedIOException e) {
            folderProblems = List.of("Cannot list " + folder + ": " + Text.causeOf(e));
        }
    }

    /** In the order of the files' names. */
    List<Definitions> definitions() {
        return files.values().stream()
                .flatMap(file -> Stream.ofNullable(file.definitions()))
                .toList();
    }

    List<String> problems() {
        return Stream.concat(
                        folderProblems.stream(),
                        files.values().stream().flatMap(file -> Stream.ofNullable(file.problem())))
                .toList();
    }

    private List<Path> list() throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> paths = Files.list(folder)) {
            return paths.filter(path -> path.getFileName().toString().matches("(?i)[^.].*\\.properties"))
                    .sorted()
                    .toList();
        }
    }

    private static Loaded load(Path file, Loaded before) {
        String text = null;
        try {
            text = TextFiles.read(file);
            return text.equals(before.text())
                    ? before
                    : new Loaded(text, Definitions.parse(file.getFileName().toString(), text), null);
        } catch (IOException | InvalidInputException e) {
            return new Loaded(text, before.definitions(), Text.causeOf(e));
        }
    }
}
