package io.pathdelay.opennms.setup;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The changes to one OpenNMS's files, in an order that is safe to stop at any point. */
final class Setup {
    private static final String FEATURE = "pathdelay-opennms";
    private static final String SENTINEL_ADAPTERS = "org.opennms.features.telemetry.adapters*.cfg";
    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss.SSS", Locale.ROOT).withZone(ZoneOffset.UTC);

    private final Path etc;
    private final Path deploy;
    private final AdapterFiles adapter;

    Setup(Path etc, Path deploy, byte[] adapterJar) {
        this.etc = etc;
        this.deploy = deploy;
        this.adapter = new AdapterFiles(etc, adapterJar);
    }

    static Setup inKaraf() {
        return new Setup(
                Path.of(System.getProperty("karaf.etc", "etc")),
                Path.of(System.getProperty("karaf.base", "."), "deploy"),
                AdapterBundle.jar());
    }

    /** False on a Sentinel, whose adapters are configured in another way. */
    boolean isCore() {
        return Files.exists(telemetrydFile());
    }

    /** Whether a telemetryd or a Sentinel that starts from these files will ask for the adapter. */
    boolean namesAdapter() throws IOException {
        String telemetryd = FileChange.textOf(telemetrydFile());
        return (telemetryd != null && TelemetrydText.namesAdapter(telemetryd)) || sentinelNamesAdapter();
    }

    List<FileChange> adapterToInstall() throws IOException {
        return adapter.toInstall();
    }

    /** What is still to do. The adapter comes before the configuration that names it. */
    List<FileChange> toInstall() throws IOException {
        List<FileChange> changes = new ArrayList<>(adapter.toInstall());
        Optional<String> kar = karName();
        if (kar.isPresent()) {
            changes.add(FileChange.of(bootFile(), text -> bootText(text, kar.get())));
        }
        if (isCore()) {
            String declarations = declarations();
            changes.add(FileChange.of(declarationsFile(), text -> text == null ? declarations : text));
            changes.add(FileChange.of(telemetrydFile(), text -> TelemetrydText.withPlugin(requireNonNull(text))));
        }
        return FileChange.needed(changes);
    }

    /** The adapter goes last, and only once nothing names it. */
    List<FileChange> toRemove() throws IOException {
        List<FileChange> changes = new ArrayList<>();
        if (isCore()) {
            changes.add(FileChange.of(telemetrydFile(), text -> TelemetrydText.withoutPlugin(requireNonNull(text))));
            changes.add(FileChange.of(declarationsFile(), text -> null));
        }
        if (!sentinelNamesAdapter()) {
            changes.add(FileChange.of(bootFile(), text -> null));
            changes.addAll(adapter.toRemove());
        }
        return FileChange.needed(changes);
    }

    /** What setup leaves as it is, and the operator should know. */
    List<String> notes() throws IOException {
        List<String> notes = new ArrayList<>();
        String telemetryd = FileChange.textOf(telemetrydFile());
        if (telemetryd != null) {
            notes.addAll(TelemetrydText.disabledParts(telemetryd));
        }
        if (karName().isEmpty()) {
            notes.add("There is no pathdelay.kar in deploy/, so the plugin may be missing after a restart.");
        }
        return notes;
    }

    /** Makes the changes, and returns the copies that it kept of the files as they were. */
    List<Path> apply(List<FileChange> changes) throws IOException {
        // OpenNMS reads whatever is in some of the folders, so copies go into one of their own.
        Path folder = etc.resolve("pathdelay-backups");
        String stamp = STAMP.format(Instant.now());
        List<Path> backups = new ArrayList<>();
        for (FileChange change : changes) {
            if (change.before() != null) {
                Path backup =
                        Files.createDirectories(folder).resolve(change.file().getFileName() + "." + stamp);
                backups.add(Files.copy(change.file(), backup, StandardCopyOption.COPY_ATTRIBUTES));
            }
        }
        for (FileChange change : changes) {
            change.apply();
        }
        return backups;
    }

    /** The name of the plugin's KAR in {@code deploy}, without its ending. */
    private Optional<String> karName() throws IOException {
        if (!Files.isDirectory(deploy)) {
            return Optional.empty();
        }
        try (Stream<Path> files = Files.list(deploy)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.matches("pathdelay.*\\.kar"))
                    .max(Comparator.naturalOrder())
                    .map(name -> name.substring(0, name.length() - ".kar".length()));
        }
    }

    PartStatus status() {
        try {
            List<String> files = toInstall().stream()
                    .map(change -> change.file().getFileName().toString())
                    .toList();
            if (!files.isEmpty()) {
                return warning("Still to change: " + String.join(", ", files) + "; run pathdelay:setup");
            }
            String summary = "OpenNMS's files need no change. " + String.join(" ", notes());
            return new PartStatus("setup", PartStatus.State.OK, summary.strip());
        } catch (IOException | InvalidInputException e) {
            return warning(Text.causeOf(e));
        }
    }

    static PartStatus warning(String summary) {
        return new PartStatus("setup", PartStatus.State.WARNING, summary);
    }

    private boolean sentinelNamesAdapter() throws IOException {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(etc, SENTINEL_ADAPTERS)) {
            for (Path file : files) {
                if (requireNonNullElse(FileChange.textOf(file), "")
                        .lines()
                        .anyMatch(line -> line.contains(TelemetrydText.ADAPTER_CLASS) && !line.matches("\\s*[#!].*"))) {
                    return true;
                }
            }
            return false;
        }
    }

    /** Keeps other features that the operator has listed, and has them wait for the KAR under its present name. */
    private static String bootText(@Nullable String text, String kar) {
        String wait = "wait-for-kar=" + kar;
        String kept = text == null ? "" : text.replaceAll("wait-for-kar=pathdelay\\S*", Matcher.quoteReplacement(wait));
        return kept.lines().anyMatch(line -> line.strip().startsWith(FEATURE))
                ? kept
                : FEATURE + " " + wait + "\n" + kept;
    }

    private static String declarations() throws IOException {
        try (InputStream in = requireNonNull(Setup.class.getResourceAsStream("/ipfix.d/pathdelay-huawei.xml"))) {
            return new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
        }
    }

    private Path telemetrydFile() {
        return etc.resolve(TelemetrydText.FILE_NAME);
    }

    private Path declarationsFile() {
        return etc.resolve("ipfix.d/pathdelay-huawei.xml");
    }

    private Path bootFile() {
        return etc.resolve("featuresBoot.d/pathdelay.boot");
    }
}
