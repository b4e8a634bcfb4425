package io.pathdelay.itests;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/** Reads jars and KARs, and gives a bundle another version. */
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

    /** Reads only the files that are wanted, since a jar can hold large native libraries. */
    static Map<String, byte[]> entries(Path archive, Predicate<String> wanted) throws IOException {
        Map<String, byte[]> entries = new TreeMap<>();
        try (ZipFile zip = new ZipFile(archive.toFile())) {
            for (ZipEntry entry : zip.stream().toList()) {
                if (!entry.isDirectory() && wanted.test(entry.getName())) {
                    entries.put(entry.getName(), zip.getInputStream(entry).readAllBytes());
                }
            }
        }
        return entries;
    }

    /** The same code, with another version in its manifest. */
    static Path withVersion(Path archive, String from, String to, Path target) throws IOException {
        return Files.write(target, withVersion(Files.readAllBytes(archive), from, to));
    }

    private static byte[] withVersion(byte[] archive, String from, String to) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(bytes)) {
            out.setLevel(1);
            for (Map.Entry<String, byte[]> entry : entries(archive).entrySet()) {
                String name = entry.getKey();
                out.putNextEntry(new ZipEntry(name));
                if (name.equals("META-INF/MANIFEST.MF")) {
                    Manifest manifest = new Manifest(new ByteArrayInputStream(entry.getValue()));
                    manifest.getMainAttributes()
                            .entrySet()
                            .forEach(header ->
                                    header.setValue(header.getValue().toString().replace(from, to)));
                    manifest.write(out);
                } else {
                    out.write(entry.getValue());
                }
            }
        }
        return bytes.toByteArray();
    }
}
