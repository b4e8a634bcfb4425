package io.pathdelay.opennms.setup;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarInputStream;
import java.util.jar.Manifest;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Constants;
import org.osgi.framework.Version;

/** The adapter's bundle in {@code etc}, and the file that has Karaf's File Install start it from there. */
final class AdapterFiles {
    static final String FOLDER = "pathdelay-adapter";
    static final String FILE_INSTALL_NAME = "org.apache.felix.fileinstall-pathdelay.cfg";

    private static final String FILE_INSTALL_TEXT = """
            # Starts Path Delay's telemetryd adapter. OpenNMS does not boot without it while its configuration names it.
            felix.fileinstall.dir = ${karaf.etc}/%s
            felix.fileinstall.filter = .*[.]jar
            felix.fileinstall.tmpdir = ${karaf.data}/generated-bundles
            felix.fileinstall.poll = 1000
            felix.fileinstall.noInitialDelay = true
            felix.fileinstall.start.level = 80
            felix.fileinstall.active.level = 80
            """.formatted(FOLDER);

    private final Path jarFile;
    private final Path fileInstallFile;

    /** One character for each byte, as {@link FileChange} holds a file. */
    private final String jar;

    AdapterFiles(Path etc, byte[] jar) {
        this.jarFile = etc.resolve(FOLDER).resolve("pathdelay-adapter.jar");
        this.fileInstallFile = etc.resolve(FILE_INSTALL_NAME);
        this.jar = new String(jar, ISO_8859_1);
    }

    /** A bundle that is older or damaged is replaced. One of a later release stays, since it works with this one. */
    List<FileChange> toInstall() throws IOException {
        return FileChange.needed(List.of(
                FileChange.of(jarFile, found -> versionOf(found).compareTo(versionOf(jar)) < 0 ? jar : found),
                FileChange.of(fileInstallFile, found -> requireNonNullElse(found, FILE_INSTALL_TEXT))));
    }

    List<FileChange> toRemove() throws IOException {
        return FileChange.needed(
                List.of(FileChange.of(jarFile, found -> null), FileChange.of(fileInstallFile, found -> null)));
    }

    private static Version versionOf(@Nullable String jar) {
        if (jar == null) {
            return Version.emptyVersion;
        }
        try (JarInputStream in = new JarInputStream(new ByteArrayInputStream(jar.getBytes(ISO_8859_1)))) {
            // Reading each entry checks its length and checksum.
            while (in.getNextEntry() != null) {
                in.transferTo(OutputStream.nullOutputStream());
            }
            Manifest manifest = in.getManifest();
            return Version.parseVersion(
                    manifest == null ? null : manifest.getMainAttributes().getValue(Constants.BUNDLE_VERSION));
        } catch (IOException | IllegalArgumentException damaged) {
            return Version.emptyVersion;
        }
    }
}
