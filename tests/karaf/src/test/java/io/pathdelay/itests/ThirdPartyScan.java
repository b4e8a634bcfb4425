package io.pathdelay.itests;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.pathdelay.testkit.TestData;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds out which software of others an unpacked archive holds, with the licences that third-party.txt gives. */
final class ThirdPartyScan {
    private static final Pattern OUR_CLASSES = Pattern.compile(
            "(io/pathdelay|com/github/luben/zstd|org/xerial/snappy)/.*|org/apache/commons/logging/LogFactory.*");
    private static final Pattern LEGAL_FILE = Pattern.compile("(?i)(?!.*\\.class$).*(licen[sc]e|notice)[^/]*");
    private static final Pattern JAR_IN_REPOSITORY = Pattern.compile("system/(.+)/([^/]+)/([^/]+)/[^/]+");
    private static final Pattern JAR_NAME = Pattern.compile(".*/([^/]+?)-([\\d._]+)\\.jar");

    /**
     * @param files its texts in {@code licenses/}
     * @param texts the licences and notices in its own jar
     */
    record Library(String purl, String licence, List<String> files, List<String> texts) {}

    private record Row(String form, String id, String licence, List<String> files) {}

    private final List<Row> rows = new ArrayList<>();
    private final Map<String, Library> found = new TreeMap<>();
    private final List<String> unexplained = new ArrayList<>();

    ThirdPartyScan(Path root, boolean hasPage) throws IOException {
        for (String line : Files.readAllLines(TestData.project("tests/karaf/src/test/resources/third-party.txt"))) {
            String[] cells = line.split(" \\| ", -1);
            if (!line.isBlank() && !line.startsWith("#")) {
                rows.add(new Row(
                        cells[0], cells[1], cells[2], cells.length > 3 ? List.of(cells[3].split(" ")) : List.of()));
            }
        }
        List<Map.Entry<String, byte[]>> foreignClasses = new ArrayList<>();
        try (Stream<Path> files = Files.walk(root)) {
            for (Path jar :
                    files.filter(file -> file.toString().endsWith(".jar")).toList()) {
                String path = root.relativize(jar).toString();
                if (path.contains("/io/pathdelay/")) {
                    Archives.entries(
                                    jar,
                                    name -> name.endsWith(".class")
                                            && !OUR_CLASSES.matcher(name).matches())
                            .entrySet()
                            .forEach(foreignClasses::add);
                } else {
                    addWholeJar(jar, path);
                }
            }
        }
        addEmbedded(foreignClasses);
        addScripts(hasPage);
    }

    List<Library> libraries() {
        return List.copyOf(found.values());
    }

    /** Classes, jars and scripts that no row accounts for. */
    List<String> unexplained() {
        return unexplained;
    }

    /** A class belongs to the listed jar that has it byte for byte, so a stale version shows too. */
    private void addEmbedded(List<Map.Entry<String, byte[]>> classes) throws IOException {
        for (Row row : rowsOf("embedded")) {
            String[] id = row.id().split(":", -1);
            Path jar = Path.of(
                    System.getProperty("maven.repository"),
                    id[0].replace('.', '/'),
                    id[1],
                    id[2],
                    id[1] + "-" + id[2] + ".jar");
            Map<String, byte[]> own = Files.exists(jar) ? Archives.entries(jar, name -> true) : Map.of();
            if (classes.removeIf(each -> Arrays.equals(each.getValue(), own.get(each.getKey())))) {
                add("pkg:maven/" + id[0] + "/" + id[1] + "@" + id[2], row, textsIn(jar));
                rowsOf("inside " + id[1])
                        .forEach(part -> add("pkg:maven/" + part.id().replace(':', '/'), part, List.of()));
            }
        }
        classes.stream()
                .map(each -> each.getKey().replaceFirst("/[^/]*$", ""))
                .distinct()
                .forEach(unexplained::add);
    }

    private void addWholeJar(Path jar, String path) throws IOException {
        Matcher inRepository = JAR_IN_REPOSITORY.matcher(path);
        Matcher named = JAR_NAME.matcher(path);
        if (inRepository.matches()) {
            addWholeJar(
                    jar, inRepository.group(1).replace('/', '.') + ":" + inRepository.group(2), inRepository.group(3));
        } else if (named.matches()) {
            addWholeJar(jar, idOf(jar, named.group(1)), named.group(2));
        } else {
            unexplained.add(path);
        }
    }

    private void addWholeJar(Path jar, String id, String version) throws IOException {
        List<String> texts = textsIn(jar);
        rowsOf("jar").stream()
                .filter(row -> id.startsWith(row.id()))
                .findFirst()
                .ifPresentOrElse(
                        row -> add("pkg:maven/" + id.replace(':', '/') + "@" + version, row, texts),
                        () -> unexplained.add(id));
    }

    /** The group is in the jar's Maven properties, or else in a row that names the artifact in full. */
    private String idOf(Path jar, String artifact) throws IOException {
        for (byte[] bytes : Archives.entries(jar, name -> name.endsWith("/" + artifact + "/pom.properties"))
                .values()) {
            Properties pom = new Properties();
            pom.load(new ByteArrayInputStream(bytes));
            if (pom.containsKey("groupId")) {
                return pom.getProperty("groupId") + ":" + artifact;
            }
        }
        return rowsOf("jar").stream()
                .map(Row::id)
                .filter(id -> id.endsWith(":" + artifact))
                .findFirst()
                .orElse(artifact);
    }

    private void addScripts(boolean hasPage) throws IOException {
        JsonNode packages = new ObjectMapper()
                .readTree(TestData.project("bundles/ui/dashboard/package-lock.json")
                        .toFile())
                .path("packages");
        Map<String, Row> listed = new HashMap<>();
        Stream.of("dashboard", "page").flatMap(form -> rowsOf(form).stream()).forEach(row -> listed.put(row.id(), row));
        packages.path("").path("dependencies").fieldNames().forEachRemaining(name -> {
            if (!listed.containsKey(name)) {
                unexplained.add("npm " + name);
            }
        });
        listed.forEach((name, row) -> {
            if (hasPage || row.form().equals("dashboard")) {
                add(
                        "pkg:npm/" + name + "@"
                                + packages.required("node_modules/" + name)
                                        .path("version")
                                        .asText(),
                        row,
                        List.of());
            }
        });
    }

    private void add(String purl, Row row, List<String> texts) {
        found.put(purl, new Library(purl, row.licence(), row.files(), texts));
    }

    private List<Row> rowsOf(String form) {
        return rows.stream().filter(row -> row.form().equals(form)).toList();
    }

    private static List<String> textsIn(Path jar) throws IOException {
        return Archives.entries(jar, LEGAL_FILE.asMatchPredicate()).values().stream()
                .map(bytes -> new String(bytes, UTF_8)
                        .replace("\r", "")
                        .replaceAll("(?m)[ \\t]+$", "")
                        .strip())
                .toList();
    }
}
