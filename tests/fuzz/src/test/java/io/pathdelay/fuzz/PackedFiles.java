package io.pathdelay.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.ipfix.reader.CaptureParts;
import io.pathdelay.ipfix.reader.UnpackedFile;
import io.pathdelay.testkit.TestData;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;

/** Opens any bytes as an import opens an archive or a packed capture. */
final class PackedFiles {
    private static final int MAX_BYTES = 1 << 20;

    private PackedFiles() {}

    static void unpack(byte[] input) {
        try {
            Path file = Files.write(Files.createTempFile("pathdelay-fuzz-", null), input);
            try (CaptureParts parts = new CaptureParts(MAX_BYTES)) {
                for (CaptureParts.Part part : parts.open(List.of(file))) {
                    try (UnpackedFile content = new UnpackedFile(part.file())) {
                        content.readNBytes(MAX_BYTES);
                    }
                }
            } catch (InvalidInputException refused) {
                assertThat(refused.getMessage()).isNotBlank();
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A small capture in gzip, xz, bzip2, zstd, zip and tar. */
    static List<byte[]> seeds() {
        return read("tests/fuzz/corpus/archives.hex")
                .lines()
                .map(HexFormat.of()::parseHex)
                .toList();
    }

    static byte[] report(String name) {
        try {
            return Files.readAllBytes(TestData.project("tests/testkit/vectors/reports/" + name + ".pcap"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String read(String path) {
        try {
            return Files.readString(TestData.project(path));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
