package io.pathdelay.opennms.setup;

import static java.util.Objects.requireNonNull;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import io.pathdelay.core.text.TextFiles;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A file's text now and as it should be; null where there is no file. */
record FileChange(
        Path file,
        Charset charset,
        @Nullable String before,
        @Nullable String after) {
    private static final int CONTEXT_LINES = 2;

    /** Reads the file in a way that gives the same bytes back, whatever its encoding. */
    static FileChange of(Path file, Function<@Nullable String, @Nullable String> edit) throws IOException {
        byte[] bytes = Files.exists(file) ? Files.readAllBytes(file) : null;
        Charset found = bytes == null ? StandardCharsets.UTF_8 : TextFiles.charsetOf(bytes);
        Charset charset = found.equals(StandardCharsets.UTF_8) ? StandardCharsets.ISO_8859_1 : found;
        String before = bytes == null ? null : new String(bytes, charset);
        return new FileChange(file, charset, before, edit.apply(before));
    }

    static @Nullable String textOf(Path file) throws IOException {
        return of(file, text -> text).before();
    }

    static List<FileChange> needed(List<FileChange> changes) {
        return changes.stream()
                .filter(change -> !Objects.equals(change.before, change.after))
                .toList();
    }

    List<String> diff() {
        if (file.toString().endsWith(".jar")) {
            return List.of("Binary file " + file + (after == null ? " is deleted" : " is written"));
        }
        List<String> old = before == null ? List.of() : before.lines().toList();
        List<String> changed = after == null ? List.of() : after.lines().toList();
        return UnifiedDiffUtils.generateUnifiedDiff(
                before == null ? "/dev/null" : file.toString(),
                after == null ? "/dev/null" : file.toString(),
                old,
                DiffUtils.diff(old, changed),
                CONTEXT_LINES);
    }

    void apply() throws IOException {
        if (after == null) {
            Files.deleteIfExists(file);
        } else {
            Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
            TextFiles.write(file, after.getBytes(charset));
        }
    }
}
