package io.pathdelay.collector.imports;

import static io.pathdelay.testkit.wire.Packets.frame;
import static io.pathdelay.testkit.wire.Packets.gzip;
import static io.pathdelay.testkit.wire.Packets.pcap;
import static io.pathdelay.testkit.wire.Wire.message;
import static io.pathdelay.testkit.wire.Wire.optionsTemplate;
import static io.pathdelay.testkit.wire.Wire.set;
import static io.pathdelay.testkit.wire.Wire.template;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pathdelay.core.imports.ImportRequest;
import io.pathdelay.core.imports.ImportResult;
import io.pathdelay.core.imports.Importer;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.status.Counters;
import io.pathdelay.core.status.StatusReport;
import io.pathdelay.ipfix.IpfixCounters;
import io.pathdelay.ipfix.IpfixDecoder;
import io.pathdelay.ipfix.Limits;
import io.pathdelay.ipfix.Sender;
import io.pathdelay.testkit.Vectors;
import io.pathdelay.testkit.wire.Packets;
import io.pathdelay.testkit.wire.RouterRecords;
import io.pathdelay.testkit.wire.Wire;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ImportTest {
    private static final byte[] FIRST = frame("192.0.2.1", ImportRig.withTemplate(10));
    private static final byte[] CAPTURE = pcap(FIRST, frame("192.0.2.1", ImportRig.dataOnly(1, 2)));

    @TempDir
    Path folder;

    private final ImportRig rig = new ImportRig();

    @ParameterizedTest
    @MethodSource({"io.pathdelay.testkit.Vectors#all", "io.pathdelay.testkit.Vectors#reports"})
    void vectorsGiveTheirKnownAnswers(Vectors.Vector vector) throws IOException {
        ImportResult result = rig.importer.importFile(
                vector.file(), new ImportRequest(vector.name(), vector.profiles(), null), Importer.Progress.NONE);
        vector.checkCounters(result.counters());
        vector.checkDelay(rig.store);
    }

    @Test
    void optionsApplyToTheRecordsBeforeThemUntilTheyChange() throws IOException {
        String flow = "234/4 2/8 530/4";
        String option = "234/4 236/v 130/4 34/4";
        byte[] data = set(256, Wire.record(flow, 5, 1, 1));
        upload(pcap(frame(
                "127.0.0.1",
                message(
                        Packets.CAPTURE_SECONDS,
                        0,
                        1,
                        template(256, flow),
                        optionsTemplate(300, option),
                        data,
                        set(300, Wire.record(option, 5, "bank", "192.0.2.11", 100)),
                        data,
                        set(300, Wire.record(option, 5, "shop", "192.0.2.11", 200)),
                        data))));

        assertThat(rig.store.all())
                .map(found -> RouterRecords.describe(found) + " of " + found.samplingInterval())
                .containsExactly(
                        "1 x 1 node=192.0.2.11 vrf=bank of 100.0",
                        "1 x 1 node=192.0.2.11 vrf=bank of 100.0",
                        "1 x 1 node=192.0.2.11 vrf=shop of 200.0");
    }

    @Test
    void theRoutersBehindARelayAreListedAndRecordsWithoutAWeightAreNamed() throws IOException {
        String flow = "403/4 530/4";
        byte[] data = set(256, Wire.record(flow, "192.0.2.11", 1), Wire.record(flow, "192.0.2.12", 1));
        ImportResult result =
                upload(pcap(frame("127.0.0.1", message(Packets.CAPTURE_SECONDS, 0, 1, template(256, flow), data))));

        assertThat(result.warnings()).singleElement().asString().startsWith("2 recordsWithoutWeight: ");
        StatusReport report = rig.monitor.report();
        assertThat(report.count("delayRecords")).isEqualTo(2);
        assertThat(report.exporters())
                .map(each -> each.address() + " via " + each.relay() + ": " + each.count("recordsWithoutWeight"))
                .containsExactly("127.0.0.1 via null: 2", "192.0.2.11 via 127.0.0.1: 1", "192.0.2.12 via 127.0.0.1: 1");
    }

    @Test
    void anExporterThatSendsLiveIsNotMarkedAsImported() throws IOException {
        IpAddress router = IpAddress.parse("192.0.2.1");
        upload(CAPTURE);
        assertThat(rig.notes()).singleElement().asString().contains("import");

        byte[] live = ImportRig.withTemplate(1);
        try (IpfixDecoder decoder = new IpfixDecoder(() -> ImportRig.DEFAULTS, Limits.forThisHeap(), found -> {})) {
            decoder.decode(Sender.udp(router, 1), live, 0, live.length, 0, rig.monitor.exporter(router));
        }
        Instant lastSeen = rig.monitor.report().exporters().get(0).lastSeen();
        upload(pcap(frame("192.0.2.1", live)));

        assertThat(rig.notes()).isEmpty();
        assertThat(rig.monitor.report().exporters().get(0).lastSeen()).isEqualTo(lastSeen);
    }

    @Test
    void theSameCaptureAddsNothingEvenIfPacked() throws IOException {
        assertThat(upload(CAPTURE).count(Counters.STORED_RECORDS)).isEqualTo(3);
        ImportResult again = upload(gzip(CAPTURE));

        assertThat(again.alreadyImported()).isTrue();
        assertThat(again.count(Counters.STORED_RECORDS)).isZero();
        assertThat(again.warnings()).singleElement().asString().contains("was imported before", "Nothing was added");
        assertThat(rig.store.all()).hasSize(3);
    }

    @Test
    void aCutFileKeepsWhatWasReadableAndTheWholeOneReplacesIt() throws IOException {
        ImportResult cut = upload(Arrays.copyOf(CAPTURE, CAPTURE.length - 9));
        assertThat(cut.warnings()).singleElement().asString().contains("'test' is cut off at byte");
        assertThat(rig.store.all()).hasSize(1);

        assertThat(upload(CAPTURE).warnings()).singleElement().asString().startsWith("This replaces");
        assertThat(rig.store.all()).hasSize(3);
    }

    @Test
    void aCutGzipFileKeepsWhatWasReadable() throws IOException {
        byte[] noise = new byte[5000];
        new Random(1).nextBytes(noise);
        byte[] packed = gzip(pcap(FIRST, noise));
        assertThat(upload(Arrays.copyOf(packed, packed.length / 2)).warnings())
                .singleElement()
                .asString()
                .contains("gzip data ends early");
        assertThat(rig.store.all()).hasSize(1);
        assertThatThrownBy(() -> upload(Arrays.copyOf(packed, 5))).hasMessageContaining("gzip data ends early");
    }

    @Test
    void aProfileThatIsOffIsNamedAndASecondTryWithItWorks() throws IOException {
        byte[] fluvia = Files.readAllBytes(Vectors.named("fluvia").file());
        assertThat(upload(fluvia).warnings()).anyMatch(warning -> warning.contains("looks like the profile fluvia"));
        assertThat(rig.notes()).anyMatch(note -> note.contains("fluvia"));

        assertThat(upload(fluvia, "Fluvia").count(Counters.STORED_RECORDS)).isEqualTo(300);
        assertThat(upload(fluvia).alreadyImported()).isTrue();
        assertThat(rig.store.all()).hasSize(300);
        assertThatThrownBy(() -> upload(fluvia, "nonesuch"))
                .hasMessageStartingWith("profile: 'nonesuch' is not a profile");
    }

    @Test
    void eachImportHasItsOwnTemplates() throws IOException {
        upload(pcap(FIRST));
        ImportResult second = upload(pcap(frame("192.0.2.1", ImportRig.dataOnly(1, 1))));
        assertThat(second.count(IpfixCounters.SETS_WITHOUT_TEMPLATE)).isEqualTo(1);
        assertThat(rig.store.all()).hasSize(1);
    }

    @Test
    void anIpfixFileTakesItsNodeFromTheRequest() throws IOException {
        byte[] file = ImportRig.withTemplate(10);
        assertThat(upload(file).warnings()).singleElement().asString().contains("no node");
        IpAddress node = IpAddress.parse("192.0.2.9");
        rig.importer.importStream(
                new ByteArrayInputStream(file), new ImportRequest("test", List.of(), node), Importer.Progress.NONE);
        assertThat(rig.store.all())
                .singleElement()
                .extracting(found -> found.values().address(Dimension.NODE))
                .isEqualTo(node);
    }

    @Test
    void whatCannotBeImportedIsRefusedWithTheCause() throws IOException {
        assertThatThrownBy(() -> upload("hello world".getBytes(StandardCharsets.UTF_8)))
                .hasMessageStartingWith("'test' is not a capture");
        assertThatThrownBy(() -> rig.importer.importFile(
                        folder.resolve("none"), ImportRequest.of("none"), Importer.Progress.NONE))
                .hasMessageStartingWith("'none' does not exist");
        rig.importer.limitSize(100 << 10);
        byte[] large = pcap(FIRST, new byte[200_000]);
        assertThatThrownBy(() -> upload(large)).hasMessageContaining("larger than 100KB");
        assertThatThrownBy(() -> upload(gzip(large))).hasMessageContaining("larger than 100KB");
        assertThat(rig.store.imports()).isEmpty();
    }

    @Test
    void aCancelledImportShowsProgressAndLeavesNothing() throws IOException {
        byte[][] frames = IntStream.range(0, 3000)
                .mapToObj(i -> frame("192.0.2.1", ImportRig.dataOnly(40L * i - 39, 40)))
                .toArray(byte[][]::new);
        frames[0] = FIRST;
        List<Long> progress = new ArrayList<>();
        assertThatThrownBy(() -> rig.importer.importStream(
                        new ByteArrayInputStream(pcap(frames)), ImportRequest.of("test"), (done, total, records) -> {
                            progress.add(done);
                            if (!rig.store.all().isEmpty()) {
                                Thread.currentThread().interrupt();
                            }
                        }))
                .isInstanceOf(InterruptedIOException.class);

        assertThat(Thread.interrupted()).isTrue();
        assertThat(progress).isSorted().hasSizeGreaterThan(5);
        assertThat(rig.store.all()).isEmpty();
        assertThat(rig.store.imports()).isEmpty();
    }

    private ImportResult upload(byte[] content, String... profiles) throws IOException {
        return rig.upload(content, profiles);
    }
}
