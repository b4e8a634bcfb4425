package io.pathdelay.opennms.setup;

import static java.util.Objects.requireNonNull;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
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
public final class Setup {
    private static final String FEATURE = "pathdelay-opennms";
    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss.SSS", Locale.ROOT).withZone(ZoneOffset.UTC);

    private final Path etc;
    private final Path deploy;

    Setup(Path etc, Path deploy) {
        this.etc = etc;
        this.deploy = deploy;
    }

    public static Setup inKaraf() {
        return new Setup(
                Path.of(System.getProperty("karaf.etc", "etc")),
                Path.of(System.getProperty("karaf.base", "."), "deploy"));
    }

    /** False on a Sentinel, whose adapters are configured in another way. */
    boolean isCore() {
        return Files.exists(telemetrydFile());
    }

    /** What is still to do. The boot file comes first: with the adapter configured and the plugin absent, telemetryd fails. */
    List<FileChange> toInstall() throws IOException {
        List<FileChange> changes = new ArrayList<>();
        Optional<String> kar = karName();
        if (kar.isPresent()) {
            changes.add(FileChange.of(bootFile(), text -> bootText(text, kar.get())));
        }
        if (isCore()) {
            String declarations = declarations();
            changes.add(FileChange.of(declarationsFile(), text -> text == null ? declarations : text));
            changes.add(FileChange.of(telemetrydFile(), text -> TelemetrydText.withPlugin(requireNonNull(text))));
        }
        return changes.stream().filter(FileChange::isNeeded).toList();
    }

    List<FileChange> toRemove() throws IOException {
        List<FileChange> changes = new ArrayList<>();
        if (isCore()) {
            changes.add(FileChange.of(telemetrydFile(), text -> TelemetrydText.withoutPlugin(requireNonNull(text))));
            changes.add(FileChange.of(declarationsFile(), text -> null));
            // On a Sentinel the adapter is still configured, so the plugin must go on starting.
            changes.add(FileChange.of(bootFile(), text -> null));
        }
        return changes.stream().filter(FileChange::isNeeded).toList();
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
    Optional<String> karName() throws IOException {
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
            return files.isEmpty()
                    ? new PartStatus("setup", PartStatus.State.OK, "OpenNMS's files need no change")
                    : new PartStatus(
                            "setup",
                            PartStatus.State.WARNING,
                            "Still to change: " + String.join(", ", files) + "; run pathdelay:setup");
        } catch (IOException | InvalidInputException e) {
            return new PartStatus("setup", PartStatus.State.WARNING, Text.causeOf(e));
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
