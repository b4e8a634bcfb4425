package io.pathdelay.itests;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/** Reads jars and KARs, and makes another release of one. */
final class Archives {
    private Archives() {}

    static Map<String, byte[]> entries(byte[] archive) throws IOException {
        Map<String, byte[]> entries = new LinkedHashMap<>();
        try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(archive))) {
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                entries.put(entry.getName(), in.readAllBytes());
            }
        }
        return entries;
    }

    /** The same code under another version, in names, manifests and descriptors, also of the jars inside. */
    static Path withVersion(Path archive, String from, String to, Path target) throws IOException {
        return Files.write(target, withVersion(Files.readAllBytes(archive), from, to));
    }

    private static byte[] withVersion(byte[] archive, String from, String to) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(bytes)) {
            out.setLevel(1);
            for (Map.Entry<String, byte[]> entry : entries(archive).entrySet()) {
                String name = entry.getKey();
                out.putNextEntry(new ZipEntry(name.replace(from, to)));
                if (name.equals("META-INF/MANIFEST.MF")) {
                    Manifest manifest = new Manifest(new ByteArrayInputStream(entry.getValue()));
                    manifest.getMainAttributes()
                            .entrySet()
                            .forEach(header ->
                                    header.setValue(header.getValue().toString().replace(from, to)));
                    manifest.write(out);
                } else if (name.startsWith("repository/") && name.endsWith(".xml")) {
                    out.write(new String(entry.getValue(), StandardCharsets.UTF_8)
                            .replace(from, to)
                            .getBytes(StandardCharsets.UTF_8));
                } else {
                    out.write(
                            name.endsWith(from + ".jar") ? withVersion(entry.getValue(), from, to) : entry.getValue());
                }
            }
        }
        return bytes.toByteArray();
    }
}
