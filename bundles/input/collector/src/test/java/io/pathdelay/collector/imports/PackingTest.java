package io.pathdelay.collector.imports;

import static io.pathdelay.testkit.wire.Packets.frame;
import static io.pathdelay.testkit.wire.Packets.gzip;
import static io.pathdelay.testkit.wire.Packets.pcap;
import static io.pathdelay.testkit.wire.Packets.pcapAt;
import static io.pathdelay.testkit.wire.Wire.join;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.airlift.compress.zstd.ZstdOutputStream;
import io.pathdelay.core.imports.ImportRequest;
import io.pathdelay.core.imports.ImportResult;
import io.pathdelay.core.imports.Importer;
import io.pathdelay.ipfix.IpfixCounters;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** Captures that are packed, in archives, or split over several files. */
class PackingTest {
    private static final byte[] WITH_TEMPLATE = pcapAt(0, frame("192.0.2.1", ImportRig.withTemplate(10)));
    private static final byte[] AN_HOUR_LATER = pcapAt(3600, frame("192.0.2.1", ImportRig.dataOnly(1, 2)));

    private final ImportRig rig = new ImportRig();

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"gzip", "zstd", "xz", "bzip2"})
    void aPackedFileIsThePlainOneEvenInSeveralStreams(String packing) throws IOException {
        assertThat(rig.upload(join(pack(packing, WITH_TEMPLATE), pack(packing, AN_HOUR_LATER)))
                        .warnings())
                .isEmpty();

        assertThat(rig.store.all()).hasSize(3);
        assertThat(rig.upload(join(WITH_TEMPLATE, AN_HOUR_LATER)).warnings())
                .singleElement()
                .asString()
                .contains("was imported before");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gzip", "zstd", "xz", "bzip2"})
    void aCutOrOversizedFileIsNamed(String packing) throws IOException {
        byte[] second = pack(packing, AN_HOUR_LATER);
        byte[] first = pack(packing, join(WITH_TEMPLATE, pcap(new byte[200_000])));
        ImportResult cut = rig.upload(join(first, Arrays.copyOf(second, 40)));
        assertThat(cut.warnings()).singleElement().asString().contains("its " + packing + " data ends early");
        assertThat(rig.store.all()).hasSize(1);

        rig.importer.limitSize(100 << 10);
        assertThatThrownBy(() -> rig.upload(pack(packing, pcap(new byte[200_000]))))
                .hasMessageContaining("larger than 100KB");
    }

    @Test
    void theFilesOfARingBufferAreReadInTheOrderOfTheirPackets() throws IOException {
        List<Path> files = List.of(
                Files.write(folder.resolve("ring0"), AN_HOUR_LATER),
                Files.write(folder.resolve("ring1.xz"), pack("xz", WITH_TEMPLATE)),
                Files.write(folder.resolve("ring2"), pcap()));

        ImportResult result = rig.importer.importFiles(files, ImportRequest.of("ring"), Importer.Progress.NONE);

        assertThat(result.warnings()).isEmpty();
        assertThat(result.count(IpfixCounters.HELD_SETS)).isZero();
        assertThat(rig.store.all()).hasSize(3);
        assertThat(rig.store.imports()).hasSize(1);
    }

    @Test
    void anArchiveIsOneImportAndWhatIsNoCaptureIsNamed() throws IOException {
        Map<String, byte[]> members = Map.of(
                "a.pcap.gz",
                gzip(AN_HOUR_LATER),
                "../b.pcap",
                WITH_TEMPLATE,
                "__MACOSX/._b.pcap",
                new byte[9],
                "README",
                "Taken on Monday".getBytes(StandardCharsets.UTF_8));

        assertThat(rig.upload(zip(members)).warnings())
                .singleElement()
                .asString()
                .startsWith("'README' was left out");
        assertThat(rig.store.all()).hasSize(3);
        assertThat(rig.upload(pack("zstd", tar(members))).alreadyImported()).isTrue();
    }

    @Test
    void anArchiveThatIsEmptyCutOrTooLargeSaysSo() throws IOException {
        assertThatThrownBy(() -> rig.upload(zip(Map.of()))).hasMessage("'test' holds no capture");

        byte[] whole = tar(Map.of("a", WITH_TEMPLATE, "b", AN_HOUR_LATER));
        assertThat(rig.upload(Arrays.copyOf(whole, 1600)).warnings())
                .first()
                .asString()
                .contains("cannot be read past", "'b'");
        assertThat(rig.store.all()).hasSize(1);

        rig.importer.limitSize(100 << 10);
        assertThatThrownBy(() -> rig.upload(zip(Map.of("a", new byte[200_000]))))
                .hasMessageContaining("larger than 100KB");
    }

    static byte[] zip(Map<String, byte[]> members) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> member : new TreeMap<>(members).entrySet()) {
                out.putNextEntry(new ZipEntry(member.getKey()));
                out.write(member.getValue());
            }
        }
        return bytes.toByteArray();
    }

    private static byte[] tar(Map<String, byte[]> members) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (TarArchiveOutputStream out = new TarArchiveOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> member : new TreeMap<>(members).entrySet()) {
                TarArchiveEntry entry = new TarArchiveEntry(member.getKey());
                entry.setSize(member.getValue().length);
                out.putArchiveEntry(entry);
                out.write(member.getValue());
                out.closeArchiveEntry();
            }
        }
        return bytes.toByteArray();
    }

    private static byte[] pack(String packing, byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = switch (packing) {
            case "zstd" -> new ZstdOutputStream(bytes);
            case "xz" -> new XZOutputStream(bytes, new LZMA2Options(1));
            case "bzip2" -> new BZip2CompressorOutputStream(bytes);
            default -> new GZIPOutputStream(bytes);
        }) {
            out.write(content);
        }
        return bytes.toByteArray();
    }
}
