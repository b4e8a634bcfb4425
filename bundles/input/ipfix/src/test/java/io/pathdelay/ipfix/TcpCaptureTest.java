package io.pathdelay.ipfix;

import static io.pathdelay.testkit.wire.Packets.ethernet;
import static io.pathdelay.testkit.wire.Packets.ipv4Packet;
import static io.pathdelay.testkit.wire.Packets.pcap;
import static io.pathdelay.testkit.wire.Packets.tcp;
import static io.pathdelay.testkit.wire.Wire.delayRecord;
import static io.pathdelay.testkit.wire.Wire.hex;
import static io.pathdelay.testkit.wire.Wire.join;
import static io.pathdelay.testkit.wire.Wire.message;
import static io.pathdelay.testkit.wire.Wire.set;
import static io.pathdelay.testkit.wire.Wire.template;
import static org.assertj.core.api.Assertions.assertThat;

import io.pathdelay.core.status.Counters;
import io.pathdelay.ipfix.capture.CaptureFile;
import io.pathdelay.ipfix.reader.CaptureReader;
import io.pathdelay.testkit.wire.Wire;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TcpCaptureTest {
    /** So near the wrap that every stream crosses it. */
    private static final long FIRST_SEQUENCE = 0xffff_ffd0L;

    private static final byte[] TEMPLATE = message(Bench.EXPORT_SECONDS, 0, 1, template(256, Wire.DELAY_TEMPLATE));
    private static final byte[] STREAM = join(TEMPLATE, data(1), data(2), data(3), data(4));
    private static final byte[] SYN = frame(tcp(40_000, 9000, FIRST_SEQUENCE - 1, true, new byte[0]));

    private final Bench bench = new Bench();

    @Test
    void segmentsMayBeOfAnySizeComeInAnyOrderAndOverlap() throws IOException {
        Random random = new Random(1);
        for (int round = 0; round < 200; round++) {
            List<byte[]> frames = new ArrayList<>();
            for (int from = 0; from < STREAM.length; ) {
                int to = Math.min(STREAM.length, from + 1 + random.nextInt(90));
                frames.add(segment(STREAM, from, to));
                frames.add(segment(STREAM, random.nextInt(to), to));
                from = to;
            }
            Collections.shuffle(frames, random);
            frames.add(0, SYN);
            frames.add(random.nextInt(frames.size()), SYN);
            bench.records.clear();
            read(frames.toArray(byte[][]::new));

            assertThat(bench.means()).containsExactly(1L, 2L, 3L, 4L);
        }
        assertThat(gaps()).isZero();
    }

    @Test
    void aCaptureThatStartsInTheMiddleOfAMessageFindsTheNext() throws IOException {
        byte[] stream = join(data(9), STREAM);
        read(segment(stream, 7, 100), segment(stream, 100, stream.length));

        assertThat(bench.means()).containsExactly(1L, 2L, 3L, 4L);
    }

    @Test
    void aMissingSegmentCostsOnlyItsMessageAndIsCounted() throws IOException {
        int second = TEMPLATE.length + data(1).length;
        read(SYN, segment(STREAM, 0, second + 5), segment(STREAM, second + 25, STREAM.length));

        assertThat(bench.means()).containsExactly(1L, 3L, 4L);
        assertThat(gaps()).isEqualTo(1);
    }

    @Test
    void aNewConnectionFromTheSamePortHasNoTemplates() throws IOException {
        read(
                SYN,
                segment(STREAM, 0, STREAM.length),
                frame(tcp(40_000, 9000, 5000, true, new byte[0])),
                frame(tcp(40_000, 9000, 5001, false, data(5))));

        assertThat(bench.means()).containsExactly(1L, 2L, 3L, 4L);
        assertThat(bench.count(IpfixCounters.HELD_SETS)).isEqualTo(1);
    }

    @Test
    void otherStreamsAreSkippedAndAnEncryptedOneIsNamed() throws IOException {
        read(
                frame(tcp(1, 179, 1, false, join(hex("000a 0020"), new byte[60]))),
                frame(tcp(1, 4740, 1, false, join(hex("1603 01"), new byte[60]))));

        assertThat(bench.count(Counters.MESSAGES)).isZero();
        assertThat(bench.count(IpfixCounters.OTHER_PACKETS)).isEqualTo(2);
        assertThat(bench.tally.notes().values()).singleElement().asString().contains("encrypted");
    }

    private long gaps() {
        return CaptureReader.PROBLEMS.stream().mapToLong(bench::count).sum();
    }

    private static byte[] data(int micros) {
        return message(Bench.EXPORT_SECONDS, micros - 1, 1, set(256, delayRecord(1, 5, micros)));
    }

    private static byte[] segment(byte[] stream, int from, int to) {
        return frame(tcp(40_000, 9000, FIRST_SEQUENCE + from, false, Arrays.copyOfRange(stream, from, to)));
    }

    private static byte[] frame(byte[] segment) {
        return ethernet("0800", ipv4Packet("192.0.2.1", "192.0.2.254", 6, segment));
    }

    private void read(byte[]... frames) throws IOException {
        CaptureFile.read(
                new BufferedInputStream(new ByteArrayInputStream(pcap(frames))),
                null,
                (sender, data, offset, length, millis) ->
                        bench.decoder.decode(sender, data, offset, length, millis, bench.tally),
                bench.tally);
    }
}
