package io.pathdelay.fuzz;

import static io.pathdelay.testkit.wire.Packets.ETHERNET;
import static io.pathdelay.testkit.wire.Packets.ethernet;
import static io.pathdelay.testkit.wire.Packets.ipv4;
import static io.pathdelay.testkit.wire.Packets.ipv6;
import static io.pathdelay.testkit.wire.Packets.pcap;
import static io.pathdelay.testkit.wire.Packets.pcapng;
import static io.pathdelay.testkit.wire.Packets.udp;
import static io.pathdelay.testkit.wire.Wire.DELAY_TEMPLATE;
import static io.pathdelay.testkit.wire.Wire.basicList;
import static io.pathdelay.testkit.wire.Wire.delayRecord;
import static io.pathdelay.testkit.wire.Wire.hex;
import static io.pathdelay.testkit.wire.Wire.join;
import static io.pathdelay.testkit.wire.Wire.message;
import static io.pathdelay.testkit.wire.Wire.multiList;
import static io.pathdelay.testkit.wire.Wire.optionsTemplate;
import static io.pathdelay.testkit.wire.Wire.record;
import static io.pathdelay.testkit.wire.Wire.set;
import static io.pathdelay.testkit.wire.Wire.subTemplateList;
import static io.pathdelay.testkit.wire.Wire.template;
import static org.assertj.core.api.Assertions.assertThat;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.DelayStats;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.model.IpPrefix;
import io.pathdelay.core.status.Counters;
import io.pathdelay.core.status.CountingTally;
import io.pathdelay.core.store.TimeRange;
import io.pathdelay.dictionary.Bytes;
import io.pathdelay.dictionary.Catalogue;
import io.pathdelay.dictionary.Definitions;
import io.pathdelay.dictionary.Profile;
import io.pathdelay.dictionary.ProfileChoice;
import io.pathdelay.flowmessage.DeclaredElements;
import io.pathdelay.flowmessage.FlowLog;
import io.pathdelay.flowmessage.FlowLogCounters;
import io.pathdelay.flowmessage.FlowLogReader;
import io.pathdelay.ipfix.IpfixDecoder;
import io.pathdelay.ipfix.Limits;
import io.pathdelay.ipfix.Sender;
import io.pathdelay.ipfix.capture.CaptureFile;
import io.pathdelay.testkit.opennms.RawValues;
import io.pathdelay.testkit.opennms.SimulatedFlow;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The parsers that we wrote, each with inputs to start from. Whatever the bytes, none may throw or break a rule. */
enum Parser {
    /** Datagrams or stream messages, one after the other. */
    IPFIX {
        @Override
        void parse(byte[] input) {
            decode(decoder -> {
                for (int at = 0, length; at < input.length; at += length) {
                    length = Math.min(
                            input.length - at, at + 4 > input.length ? 4 : Math.max(4, Bytes.u16(input, at + 2)));
                    decoder.take(new Sender(ROUTER, 1, input.length % 2 == 0), input, at, length);
                }
            });
        }

        @Override
        List<byte[]> seeds() {
            String times = "22/4 21/4 160/8 154/8 159/4 161/4 302/4 234/4 95/4 27/16 8/4 5/1 2/4 530/4 533/4";
            String option = "10/4 82/v 302/4 305/4 306/4 311/8 234/4 236/8 95/4 96/v 130/4";
            return List.of(
                    DELAY_MESSAGE,
                    join(message(1, 0, 1, set(256, delayRecord(1, 1, 1))), DELAY_MESSAGE),
                    message(
                            1_775_131_200,
                            0,
                            1,
                            optionsTemplate(300, option),
                            set(300, record(option, 1, "a", 1, 1, 9, 0.5, 1, "b", 1, "c", 1)),
                            template(256, times),
                            set(256, record(times, 1, 2, 3, 4, 5, 6, 1, 1, 1, 1, 2, 3, 4, 5, 20))),
                    message(1, 0, 1, template(2, "521/4 523/4 525/4 527/4"), set(2, new byte[16])));
        }
    },

    /** The content of each kind of list, inside valid messages. */
    LISTS {
        @Override
        void parse(byte[] input) {
            byte[] list = Arrays.copyOf(input, Math.min(input.length, 10_000));
            decode(decoder -> {
                byte[] sent = message(
                        1,
                        0,
                        1,
                        template(256, "2/4 292/v"),
                        template(257, "2/4 293/v"),
                        template(258, "530/4 291/v 497/v"),
                        set(256, record("2/4 292/v", 1, list)),
                        set(257, record("2/4 293/v", 1, list)),
                        set(258, record("530/4 291/v 497/v", 1, list, list)));
                decoder.take(Sender.udp(ROUTER, 1), sent, 0, sent.length);
                assertThat(decoder.tally.get(Counters.FLOW_RECORDS))
                        .as("a bad list costs only itself")
                        .isEqualTo(3);
            });
        }

        @Override
        List<byte[]> seeds() {
            byte[] leaf = record("530/4 291/v 497/v", 1, basicList(486, 8, hex("0002fbf400000064")), new byte[16]);
            return List.of(
                    basicList(483, 4, 1, 2),
                    basicList(494, 16, "2001:db8::1"),
                    subTemplateList(258, leaf),
                    multiList(set(256, record("2/4 292/v", 1, subTemplateList(258, leaf))), set(258, leaf)));
        }
    },

    CAPTURES {
        @Override
        void parse(byte[] input) {
            decode(decoder -> {
                try {
                    CaptureFile.read(
                            new BufferedInputStream(new ByteArrayInputStream(input)),
                            null,
                            (sender, data, offset, length, millis) -> decoder.take(sender, data, offset, length),
                            decoder.tally);
                } catch (InvalidInputException refused) {
                    assertThat(refused).hasMessageStartingWith("is ");
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        }

        @Override
        List<byte[]> seeds() {
            byte[] datagram = udp(1, 4739, DELAY_MESSAGE);
            byte[] head = ethernet("8100 0001 0800", ipv4("192.0.2.1", 7, 0x2000, Arrays.copyOf(datagram, 48)));
            byte[] tail = ethernet("0800", ipv4("192.0.2.1", 7, 6, Arrays.copyOfRange(datagram, 48, datagram.length)));
            byte[] six = ethernet("86dd", ipv6("2001:db8::1", 44, join(hex("1100 0000 00000007"), datagram)));
            return List.of(
                    pcap(head, tail, six),
                    pcapng(ByteOrder.BIG_ENDIAN, ETHERNET, head, tail),
                    pcapng(ByteOrder.LITTLE_ENDIAN, ETHERNET, six),
                    PackedFiles.report("duplicates"),
                    PackedFiles.report("forwarded"),
                    PackedFiles.report("mirrored"),
                    PackedFiles.report("packet-sections"),
                    PackedFiles.report("relay-options"),
                    PackedFiles.report("total-counters"),
                    DELAY_MESSAGE);
        }
    },

    FLOW_MESSAGES {
        @Override
        void parse(byte[] input) {
            CountingTally tally = new CountingTally();
            List<DelayRecord> records =
                    new FlowLogReader().read(new OneMessage(input), CATALOGUE, DeclaredElements.UNKNOWN, tally);
            check(records, tally);
            assertThat(tally.get(Counters.FLOW_RECORDS)
                            + tally.get(FlowLogCounters.MALFORMED)
                            + tally.get(FlowLogCounters.NOT_IPFIX))
                    .isEqualTo(1);
        }

        @Override
        List<byte[]> seeds() {
            SimulatedFlow flow = SimulatedFlow.of("192.0.2.1", Instant.ofEpochSecond(1_775_131_200), 1, 5000)
                    .withDelay(36);
            return List.of(
                    flow.message(true),
                    flow.between("2001:db8::1", "2001:db8::2")
                            .with(
                                    RawValues.list("basicList", RawValues.undeclared("483", new byte[4])),
                                    RawValues.text("VRFname", "blue"),
                                    RawValues.time("flowEndMicroseconds", 5),
                                    RawValues.real("samplingProbability", 0.5))
                            .message(true));
        }
    },

    ARCHIVES {
        @Override
        void parse(byte[] input) {
            PackedFiles.unpack(input);
        }

        @Override
        List<byte[]> seeds() {
            return PackedFiles.seeds();
        }
    },

    /** Also the headers and tunnels around a trace, which the import and the packet sections share. */
    IOAM {
        @Override
        void parse(byte[] input) {
            IoamPackets.meter(input);
        }

        @Override
        List<byte[]> seeds() {
            return IoamPackets.seeds();
        }
    };

    private static final IpAddress ROUTER = IpAddress.parse("192.0.2.1");
    private static final byte[] DELAY_MESSAGE =
            message(1, 0, 1, template(256, DELAY_TEMPLATE), set(256, delayRecord(1, 5, 36)));
    private static final Catalogue CATALOGUE = new Catalogue(
            List.of(Definitions.builtIn()),
            new ProfileChoice(
                    Definitions.builtIn().profiles().stream().map(Profile::name).toList(),
                    Map.of(),
                    List.of(IpPrefix.of(ROUTER, 32))));

    abstract void parse(byte[] input);

    abstract List<byte[]> seeds();

    private static void decode(Consumer<Decoding> input) {
        Decoding decoding = new Decoding();
        input.accept(decoding);
        decoding.decoder.close();
        check(decoding.records, decoding.tally);
        assertThat(decoding.limits.templateFields().used()
                        + decoding.limits.heldBytes().used()
                        + decoding.limits.optionValues().used())
                .isZero();
    }

    private static void check(List<DelayRecord> records, CountingTally tally) {
        assertThat(records).hasSize((int) tally.get(Counters.DELAY_RECORDS));
        for (DelayRecord found : records) {
            assertThat(found.timeMillis()).isBetween(TimeRange.ALL.fromMillis(), TimeRange.ALL.toMillis());
            DelayStats stats = found.delay().stats();
            assertThat(stats.sumNanos().signum()).isNotNegative();
            if (!found.delay().isSuspect() && stats.meanMicros() != null) {
                assertThat(stats.meanMicros().doubleValue()).isBetween(0.0, 0x1p31);
            }
        }
    }

    private static final class Decoding {
        final List<DelayRecord> records = new ArrayList<>();
        final CountingTally tally = new CountingTally();
        final Limits limits = Limits.forHeap(64 << 20);
        final IpfixDecoder decoder = new IpfixDecoder(() -> CATALOGUE, limits, records::add);

        void take(Sender sender, byte[] data, int offset, int length) {
            // A copy of just these bytes, so that reading past them throws.
            decoder.decode(sender, Arrays.copyOfRange(data, offset, offset + length), 0, length, 0, tally);
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record OneMessage(byte[] bytes) implements FlowLog {
        @Override
        public String location() {
            return "Default";
        }

        @Override
        public IpAddress exporter() {
            return ROUTER;
        }

        @Override
        public int port() {
            return 1;
        }

        @Override
        public int size() {
            return 1;
        }

        @Override
        public long receivedAtMillis(int entry) {
            return 0;
        }

        @Override
        public byte[] message(int entry) {
            return bytes;
        }
    }
}
