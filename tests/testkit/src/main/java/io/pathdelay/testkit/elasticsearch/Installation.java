package io.pathdelay.testkit.elasticsearch;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.UserPrincipal;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** A configured copy of Elasticsearch in the temporary folder, where a user who cannot read the checkout can run it. */
record Installation(Path home) {
    /** Elasticsearch refuses to run as root. */
    private static final boolean ROOT = "root".equals(System.getProperty("user.name"));

    private static final String SETTINGS = """
            network.host: 127.0.0.1
            http.port: 0
            node.portsfile: true
            """;

    static Installation unpack(Map<String, String> config) throws IOException {
        Path archive = archive();
        Path home = Files.createTempDirectory("pathdelay-elasticsearch");
        try (ZipFile zip = new ZipFile(archive.toFile())) {
            for (ZipEntry entry : zip.stream().toList()) {
                Path target =
                        home.resolve(entry.getName().substring(entry.getName().indexOf('/') + 1));
                Files.createDirectories(entry.isDirectory() ? target : target.getParent());
                if (!entry.isDirectory()) {
                    Files.copy(zip.getInputStream(entry), target);
                    target.toFile().setExecutable(target.startsWith(home.resolve("bin")));
                }
            }
        }
        for (String folder : List.of("tmp", "logs", "plugins")) {
            Files.createDirectories(home.resolve(folder));
        }
        for (Map.Entry<String, String> file : config.entrySet()) {
            Files.writeString(home.resolve("config").resolve(file.getKey()), file.getValue());
        }
        Files.writeString(home.resolve("config/elasticsearch.yml"), SETTINGS, StandardOpenOption.APPEND);
        if (ROOT) {
            giveAway(home);
        }
        return new Installation(home);
    }

    List<String> unprivileged(String... command) {
        Stream<String> asNobody = Stream.of("setpriv", "--reuid=nobody", "--regid=65534", "--clear-groups");
        return Stream.concat(ROOT ? asNobody : Stream.empty(), Stream.of(command))
                .toList();
    }

    private static void giveAway(Path home) throws IOException {
        UserPrincipal nobody =
                home.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("nobody");
        try (Stream<Path> files = Files.walk(home)) {
            for (Path file : files.toList()) {
                Files.setOwner(file, nobody);
            }
        }
    }

    private static Path archive() throws IOException {
        try {
            Path classes = Path.of(Installation.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            Path archive = classes.resolveSibling("elasticsearch.zip");
            if (!Files.exists(archive)) {
                throw new IOException(archive + " is missing; build the testkit module without -DskipTests");
            }
            return archive;
        } catch (URISyntaxException e) {
            throw new IOException(e);
        }
    }
}
