package io.pathdelay.flowmessage;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.FlowDocumentKey;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.status.Counter;
import io.pathdelay.core.status.Counters;
import io.pathdelay.core.status.CountingTally;
import io.pathdelay.dictionary.Catalogue;
import io.pathdelay.dictionary.Definitions;
import io.pathdelay.dictionary.ProfileChoice;
import io.pathdelay.ipfix.IpfixDecoder;
import io.pathdelay.ipfix.Limits;
import io.pathdelay.ipfix.capture.CaptureFile;
import io.pathdelay.testkit.RecordBuilder;
import io.pathdelay.testkit.TestData;
import io.pathdelay.testkit.Vectors;
import io.pathdelay.testkit.opennms.MessageLog;
import io.pathdelay.testkit.opennms.Proto;
import io.pathdelay.testkit.opennms.RawValues;
import io.pathdelay.testkit.opennms.SimulatedFlow;
import io.pathdelay.testkit.wire.Wire;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FlowLogReaderTest {
    private static final Catalogue DEFAULTS = new Catalogue(
            List.of(Definitions.builtIn()), new ProfileChoice(List.of("rfc9951", "huawei"), Map.of(), List.of()));
    private static final SimulatedFlow FLOW =
            SimulatedFlow.of("2001:db8::7", Instant.parse("2026-04-02T12:00:00Z"), 42, 5000);

    private final CountingTally tally = new CountingTally();
    private final FlowLogReader reader = new FlowLogReader();
    private Catalogue catalogue = DEFAULTS;
    private DeclaredElements declared = DeclaredElements.UNKNOWN;

    private record Log(MessageLog log, IpAddress exporter, List<byte[]> messages) implements FlowLog {
        Log(MessageLog log) {
            this(
                    log,
                    IpAddress.parse(log.address()),
                    log.entries().stream()
                            .map(entry -> entry.message().toByteArray())
                            .toList());
        }

        @Override
        public String location() {
            return log.location();
        }

        @Override
        public int port() {
            return log.port();
        }

        @Override
        public int size() {
            return messages.size();
        }

        @Override
        public long receivedAtMillis(int entry) {
            return log.entries().get(entry).timestamp();
        }

        @Override
        public byte[] message(int entry) {
            return messages.get(entry);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "rfc-mean",
                "rfc-sum",
                "rfc-table2",
                "weighting",
                "reduced-size",
                "dimensions",
                "twins",
                "huawei",
                "huawei-declared",
                "vpp",
                "reroute"
            })
    void openNmsOutputGivesTheSameRecordsAsTheWire(String name) throws IOException {
        Vectors.Vector vector = Vectors.named(name.replace("-declared", ""));
        catalogue = DEFAULTS.preferring(vector.profiles());
        List<DelayRecord> adapted = readAll(name);

        List<DelayRecord> wire = new ArrayList<>();
        CountingTally wireTally = new CountingTally();

        try (IpfixDecoder decoder = new IpfixDecoder(() -> catalogue, Limits.forThisHeap(), wire::add);
                BufferedInputStream in = new BufferedInputStream(Files.newInputStream(vector.file()))) {
            CaptureFile.read(
                    in,
                    IpAddress.parse("192.0.2.1"),
                    (sender, data, offset, length, millis) ->
                            decoder.decode(sender, data, offset, length, millis, wireTally),
                    wireTally);
        }

        assertThat(adapted.stream().map(FlowLogReaderTest::essence).toList())
                .isNotEmpty()
                .isEqualTo(wire.stream()
                        .map(found -> essence(found.with(Dimension.LOCATION, "Default")))
                        .toList());
        for (Counter counter :
                List.of(Counters.FLOW_RECORDS, Counters.PACKETS, Counters.OCTETS, Counters.SUSPECT_RECORDS)) {
            assertThat(tally.get(counter)).as(counter.name()).isEqualTo(wireTally.get(counter));
        }
    }

    @Test
    void aRealRoutersRecordsWithoutDelayAreOnlyCounted() throws IOException {
        assertThat(readAll("cisco-xr-srv6-inner-outer")).isEmpty();
        assertThat(List.of(tally.get(Counters.FLOW_RECORDS), tally.get(Counters.PACKETS), tally.get(Counters.OCTETS)))
                .containsExactly(86L, 1070L, 133_659L);
    }

    @Test
    void aRecordKnowsItsDocument() {
        DelayRecord found = read(FLOW.withDelay(36)).get(0);
        assertThat(found.delay()).isEqualTo(RecordBuilder.micros(10, 36, 18, 72));
        assertThat(found.flowDocument())
                .isEqualTo(new FlowDocumentKey(
                        "Default",
                        FLOW.exporter(),
                        FLOW.receivedAtMillis(),
                        FLOW.exportMillis(),
                        42,
                        FLOW.exportMillis() - 11_000,
                        FLOW.exportMillis() - 1000,
                        FLOW.source(),
                        FLOW.destination(),
                        null,
                        5000,
                        443,
                        6,
                        FlowDocumentKey.ABSENT,
                        1,
                        2,
                        "unknown",
                        10_000,
                        10));
    }

    @Test
    void valuesThatOpenNmsHasParsedAreReadToo() {
        DelayRecord found = read(FLOW.withDelay(36)
                        .with(
                                RawValues.real("samplingProbability", 0.125),
                                RawValues.text("VRFname", "blue"),
                                RawValues.list(
                                        "basicList",
                                        RawValues.undeclared("483", Wire.hex("fbf40064")),
                                        RawValues.undeclared("483", Wire.hex("fbf40065")))))
                .get(0);
        assertThat(found.samplingInterval()).isEqualTo(8);
        assertThat(found.values().text(Dimension.VRF)).isEqualTo("blue");
        assertThat(found.values().textSet(Dimension.COMMUNITY)).containsExactly("64500:100", "64500:101");
    }

    @Test
    void aRegisteredNameIsTheRegisteredElementUnlessItMayHaveBeenDeclared(@TempDir Path folder) throws IOException {
        SimulatedFlow zero = FLOW.with(RawValues.unsigned("pathDelayMeanDeltaMicroseconds", 0));
        assertThat(read(zero)).as("where ipfix.d cannot be seen").isEmpty();

        Files.copy(TestData.project("etc/ipfix.d/pathdelay-huawei.xml"), folder.resolve("huawei.xml"));
        declared = DeclaredElements.read(folder);
        assertThat(read(zero, FLOW.with(RawValues.unsigned("huaweiPathDelayMeanMicroseconds", 7))))
                .extracting(found -> found.context().profile())
                .containsExactly("rfc9951", "huawei");

        Files.writeString(
                folder.resolve("own.xml"),
                "<ipfix-elements><scope><pen>2011</pen></scope><element><id>521</id>"
                        + "<name>pathDelayMeanDeltaMicroseconds</name></element></ipfix-elements>");
        declared = DeclaredElements.read(folder);
        assertThat(read(zero)).isEmpty();
    }

    @Test
    void whatCannotBeReadIsCountedByReason() {
        byte[] good = FLOW.withDelay(36).message(true);
        List<MessageLog.Entry> entries = Stream.of(
                        FLOW.message(false),
                        Arrays.copyOf(good, good.length - 3),
                        new Proto().number(33, 1).toBytes(),
                        new Proto()
                                .number(33, 2)
                                .message(36, RawValues.undeclared("530", new byte[4]))
                                .toBytes(),
                        good)
                .map(message -> new MessageLog.Entry(FLOW.receivedAtMillis() + 3_600_000, ByteString.copyFrom(message)))
                .toList();

        List<DelayRecord> found =
                reader.read(new Log(new MessageLog("Lab", "192.0.2.1", 1, entries)), catalogue, declared, tally);

        assertThat(found).extracting(each -> each.flowDocument() != null).containsExactly(false, true);
        assertThat(List.of(
                        FlowLogCounters.WITHOUT_RAW_VALUES,
                        FlowLogCounters.MALFORMED,
                        FlowLogCounters.NOT_IPFIX,
                        FlowLogCounters.WITHOUT_ADDRESSES))
                .allSatisfy(counter ->
                        assertThat(tally.get(counter)).as(counter.name()).isEqualTo(1));
        assertThat(tally.notes().values())
                .containsExactly(
                        "Its export time is 1h behind the collector's clock",
                        "Its records come without raw values, through location Lab");
    }

    @Test
    void aRecordWithoutDelayAllocatesNothing() {
        Log log = new Log(SimulatedFlow.log(Collections.nCopies(5000, FLOW)));
        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        reader.read(log, catalogue, declared, tally);

        long before = threads.getCurrentThreadAllocatedBytes();
        reader.read(log, catalogue, declared, tally);

        assertThat(threads.getCurrentThreadAllocatedBytes() - before)
                .as("bytes for the whole log")
                .isLessThan(log.size());
    }

    private List<DelayRecord> read(SimulatedFlow... flows) {
        return reader.read(new Log(SimulatedFlow.log(List.of(flows))), catalogue, declared, tally);
    }

    private List<DelayRecord> readAll(String name) throws IOException {
        return MessageLog.readAll(TestData.shared("opennms-output/" + name + ".logs")).stream()
                .flatMap(log -> reader.read(new Log(log), catalogue, declared, tally).stream())
                .toList();
    }

    private static List<Object> essence(DelayRecord found) {
        return List.of(
                found.delay(),
                found.values(),
                found.startMillis(),
                found.timeMillis(),
                found.context().domain(),
                found.context().sequenceNumber(),
                found.context().profile());
    }
}
