package io.pathdelay.shell.internal;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.text.Text;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Finds the files that a command's argument stands for. */
final class FileArguments {
    private FileArguments() {}

    /** A file itself, even if it does not exist; the files of a folder; or those whose names match a pattern. */
    static List<Path> expand(Path currentFolder, String typed) throws IOException {
        Path path;
        try {
            path = currentFolder.resolve(
                    typed.startsWith("~/") ? System.getProperty("user.home") + typed.substring(1) : typed);
        } catch (InvalidPathException e) {
            throw new InvalidInputException(Text.quoted(typed) + " cannot be a file's name here: " + e.getReason(), e);
        }
        if (Files.isDirectory(path)) {
            return matching(path, "*", typed);
        }
        String name = String.valueOf(path.getFileName());
        Path folder = path.getParent();
        boolean isPattern = (name.contains("*") || name.contains("?")) && !Files.exists(path);
        return isPattern && folder != null && Files.isDirectory(folder)
                ? matching(folder, name.replaceAll("[\\\\\\[\\]{}]", "\\\\$0"), typed)
                : List.of(path);
    }

    private static List<Path> matching(Path folder, String glob, String typed) throws IOException {
        List<Path> files = new ArrayList<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, glob)) {
            entries.forEach(files::add);
        }
        files.removeIf(file -> !Files.isRegularFile(file));
        if (files.isEmpty()) {
            throw new InvalidInputException(Text.quoted(typed) + " stands for no file in " + folder.toAbsolutePath());
        }
        return files.stream().sorted().toList();
    }
}
