package io.pathdelay.ipfix;

import static io.pathdelay.testkit.wire.Wire.hex;
import static io.pathdelay.testkit.wire.Wire.join;
import static io.pathdelay.testkit.wire.Wire.message;
import static io.pathdelay.testkit.wire.Wire.set;
import static io.pathdelay.testkit.wire.Wire.template;
import static org.assertj.core.api.Assertions.assertThat;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.model.IpPrefix;
import io.pathdelay.core.names.NodeInterface;
import io.pathdelay.core.status.Counter;
import io.pathdelay.core.status.CountingTally;
import io.pathdelay.dictionary.Catalogue;
import io.pathdelay.dictionary.Definitions;
import io.pathdelay.dictionary.ProfileChoice;
import io.pathdelay.testkit.wire.Wire;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A decoder with the default dictionary, and what it has found. */
final class Bench implements DecoderOutput {
    static final long EXPORT_SECONDS = 1_775_131_200L;
    static final long EXPORT_MILLIS = EXPORT_SECONDS * 1000;
    static final IpAddress ROUTER = IpAddress.parse("192.0.2.1");
    static final Sender UDP = Sender.udp(ROUTER, 40_000);
    static final Sender TCP = Sender.tcp(ROUTER, 40_000);
    static final Catalogue DEFAULTS = new Catalogue(
            List.of(Definitions.builtIn()),
            new ProfileChoice(List.of("rfc9951", "huawei"), Map.of(), List.of(IpPrefix.parse("127.0.0.0/8"))));

    final List<DelayRecord> records = new ArrayList<>();
    final Map<NodeInterface, String> names = new HashMap<>();
    final CountingTally tally = new CountingTally();
    final IpfixDecoder decoder;
    Catalogue catalogue = DEFAULTS;
    long nowMillis = EXPORT_MILLIS;

    Bench() {
        this(Limits.forHeap(512 << 20));
    }

    Bench(Limits limits) {
        decoder = new IpfixDecoder(() -> catalogue, limits, this);
    }

    /** The one delay record that a template and a record give. */
    static DelayRecord decodeOne(String fields, Object... values) {
        return new Bench()
                .send(template(256, fields), set(256, Wire.record(fields, values)))
                .only();
    }

    Bench send(byte[]... sets) {
        return send(UDP, 1, sets);
    }

    Bench send(Sender sender, long domain, byte[]... sets) {
        return receive(sender, message(EXPORT_SECONDS, 0, domain, sets));
    }

    Bench receive(Sender sender, byte[] datagram) {
        // Not at the start of the buffer, and followed by bytes that are not its own.
        byte[] buffer = join(hex("ffffff"), datagram, hex("000a0010ffff"));
        decoder.decode(sender, buffer, 3, datagram.length, nowMillis, tally);
        return this;
    }

    DelayRecord only() {
        assertThat(records).hasSize(1);
        return records.get(0);
    }

    /** The mean of each record, in microseconds. */
    List<Long> means() {
        return records.stream()
                .map(found -> found.delay().stats().meanMicros().longValue())
                .toList();
    }

    long count(Counter counter) {
        return tally.get(counter);
    }

    @Override
    public void record(DelayRecord found) {
        records.add(found);
    }

    @Override
    public void interfaceName(NodeInterface nodeInterface, String name) {
        names.put(nodeInterface, name);
    }
}
