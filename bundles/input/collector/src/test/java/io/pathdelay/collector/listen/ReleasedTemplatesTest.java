package io.pathdelay.collector.listen;

import static io.pathdelay.testkit.wire.Wire.message;
import static io.pathdelay.testkit.wire.Wire.set;
import static org.assertj.core.api.Assertions.assertThat;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.model.IpPrefix;
import io.pathdelay.core.names.NodeInterface;
import io.pathdelay.core.status.Counters;
import io.pathdelay.core.status.CountingTally;
import io.pathdelay.dictionary.Catalogue;
import io.pathdelay.dictionary.Definitions;
import io.pathdelay.dictionary.ProfileChoice;
import io.pathdelay.ipfix.DecoderOutput;
import io.pathdelay.ipfix.IpfixDecoder;
import io.pathdelay.ipfix.Limits;
import io.pathdelay.ipfix.Sender;
import io.pathdelay.testkit.TestData;
import io.pathdelay.testkit.wire.Wire;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The fixture is a {@code templates.state} that release 0.1.0 wrote. For 127.0.0.1, port 40000, domain 7 it holds a flow
 * template, five options templates, and their values: the router's own address and boot time, two selectors, and the
 * names of a VRF, an application and an interface. For 2001:db8::1, port 50000, domain 4000000000 it holds a template
 * with an enterprise element and a field of variable length.
 */
class ReleasedTemplatesTest implements DecoderOutput {
    private static final long SAVED_AT = 1_775_131_200L;
    private static final Sender RELAY = Sender.udp(IpAddress.parse("127.0.0.1"), 40_000);
    private static final Catalogue CATALOGUE = new Catalogue(
            List.of(Definitions.builtIn()),
            new ProfileChoice(List.of("rfc9951", "huawei"), Map.of(), List.of(IpPrefix.parse("127.0.0.0/8"))));

    private final List<DelayRecord> records = new ArrayList<>();
    private final Map<NodeInterface, String> names = new HashMap<>();
    private final CountingTally tally = new CountingTally();
    private final IpfixDecoder decoder = new IpfixDecoder(() -> CATALOGUE, Limits.forThisHeap(), this);
    private Path path;
    private byte[] released;

    @BeforeEach
    void copy(@TempDir Path folder) throws IOException {
        released = Files.readAllBytes(TestData.project("tests/testkit/released/0.1.0/collector/templates.state"));
        path = Files.write(folder.resolve("templates.state"), released);
    }

    @Test
    void itOpensWhole() {
        new TemplateFile(path).restore(decoder, tally);

        String flow = "10/4 302/4 234/4 95/4 22/4 21/4 2/8 533/8";
        decode(RELAY, 7, set(256, Wire.record(flow, 276, 1, 5, 9, 3_580_000, 3_590_000, 4, 100)));
        decode(RELAY, 7, set(256, Wire.record(flow, 276, 2, 5, 9, 3_580_000, 3_590_000, 4, 100)));
        decode(RELAY, 7, set(303, Wire.record("10/4 82/v", 277, "et-0/0/2")));
        decode(
                Sender.udp(IpAddress.parse("2001:db8::1"), 50_000),
                4_000_000_000L,
                set(400, Wire.record("2/4 2011:527/8 96/v", 2, 70, "web")));

        IpAddress router = IpAddress.parse("192.0.2.77");
        assertThat(records).extracting(DelayRecord::samplingInterval).containsExactly(100.0, 1000.0, 0.0);
        assertThat(records).extracting(found -> found.delay().sumLow()).containsExactly(100_000L, 100_000L, 70_000L);
        assertThat(records.get(0).endMillis()).isEqualTo((SAVED_AT - 10) * 1000);
        assertThat(records.get(0).values().toMap())
                .containsEntry(Dimension.NODE, router)
                .containsEntry(Dimension.VRF, "blue")
                .containsEntry(Dimension.APPLICATION, "voice");
        assertThat(records.get(2).values().text(Dimension.APPLICATION)).isEqualTo("web");
        assertThat(names).containsEntry(new NodeInterface(router, 276), "et-0/0/1 Zürich");
        assertThat(tally.get(Counters.OPTION_RECORDS)).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 30})
    void aNewerFormatIsRefusedAndNeverChanged(int daysOld) throws IOException {
        byte[] newer = released.clone();
        newer[7] = 99;
        Files.setLastModifiedTime(
                Files.write(path, newer), FileTime.from(Instant.now().minus(Duration.ofDays(daysOld))));
        TemplateFile file = new TemplateFile(path);

        file.restore(decoder, tally);
        assertThat(file.problem().orElseThrow()).contains("format 99, from a newer Path Delay");
        file.save(decoder.saveState());
        assertThat(path).hasBinaryContent(newer);

        Files.delete(path);
        file.save(decoder.saveState());
        assertThat(path).exists();
        assertThat(file.problem()).isEmpty();
    }

    @Override
    public void record(DelayRecord record) {
        records.add(record);
    }

    @Override
    public void interfaceName(NodeInterface nodeInterface, String name) {
        names.put(nodeInterface, name);
    }

    private void decode(Sender sender, long domain, byte[] set) {
        byte[] message = message(SAVED_AT, 0, domain, set);
        decoder.decode(sender, message, 0, message.length, System.currentTimeMillis(), tally);
    }
}
