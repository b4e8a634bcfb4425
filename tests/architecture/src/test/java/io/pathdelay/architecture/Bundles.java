package io.pathdelay.architecture;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.pathdelay.core.config.Setting;
import io.pathdelay.core.text.PropertiesText;
import io.pathdelay.core.text.TextFiles;
import io.pathdelay.testkit.TestData;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The bundles of this build, as they ship. */
final class Bundles {
    static final List<Path> JARS = jarsUnder(TestData.project("bundles"), System.getProperty("project.version"));
    static final JavaClasses CLASSES = classesOf(JARS);

    private Bundles() {}

    static List<Path> jarsUnder(Path folder, String version) {
        try (Stream<Path> files = Files.find(
                folder,
                4,
                (file, attributes) ->
                        file.toString().matches(".*/target/pathdelay-[^/]*-" + Pattern.quote(version) + "\\.jar"))) {
            return files.sorted().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Our own classes, without the libraries that are embedded. */
    static JavaClasses classesOf(List<Path> jars) {
        return new ClassFileImporter()
                .withImportOption(location -> location.contains("!/io/pathdelay/"))
                .importJars(jars.stream().map(Bundles::open).toList());
    }

    /** Each exported package, followed by " (own)" if only our bundles can import it. */
    static List<String> exportsOf(Path jar) throws IOException {
        try (JarFile file = open(jar)) {
            String header = file.getManifest().getMainAttributes().getValue("Export-Package");
            return Stream.ofNullable(header)
                    .flatMap(clauses -> Stream.of(clauses.split(",(?=([^\"]*+\"[^\"]*+\")*+[^\"]*+$)")))
                    .map(clause ->
                            clause.split(";", 2)[0] + (clause.matches(".*mandatory:=\"?provider.*") ? " (own)" : ""))
                    .sorted()
                    .toList();
        }
    }

    /** Every setting that the code declares, by its key. */
    static Map<String, Setting<?>> settings() throws IllegalAccessException {
        Map<String, Setting<?>> settings = new TreeMap<>();
        for (JavaClass type : CLASSES) {
            for (JavaField field : type.getFields()) {
                if (field.getRawType().isEquivalentTo(Setting.class)
                        && field.getModifiers().contains(JavaModifier.STATIC)) {
                    java.lang.reflect.Field declared = field.reflect();
                    declared.setAccessible(true);
                    Setting<?> setting = (Setting<?>) declared.get(null);
                    // One without a description only lends its parser to another of that key.
                    if (!setting.description().isEmpty()) {
                        settings.put(setting.key(), setting);
                    }
                }
            }
        }
        return settings;
    }

    /** The entries of each .cfg file in a folder, by the file's name. */
    static Map<String, List<PropertiesText.Property>> settingsFiles(Path folder) throws IOException {
        Map<String, List<PropertiesText.Property>> files = new TreeMap<>();
        try (DirectoryStream<Path> found = Files.newDirectoryStream(folder, "io.pathdelay.*.cfg")) {
            for (Path file : found) {
                String name = file.getFileName().toString();
                files.put(name, new PropertiesText(name, TextFiles.read(file)).properties());
            }
        }
        return files;
    }

    private static JarFile open(Path jar) {
        try {
            return new JarFile(jar.toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
