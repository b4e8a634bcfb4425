package io.pathdelay.benchmarks.micro;

import io.pathdelay.benchmarks.load.Messages;
import io.pathdelay.benchmarks.load.Network;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.status.CountingTally;
import io.pathdelay.ipfix.IpfixDecoder;
import io.pathdelay.ipfix.Limits;
import io.pathdelay.ipfix.Sender;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The messages of the UDP comparison, from their bytes to a list of records. */
@State(Scope.Thread)
public class Decoding {
    private static final int RECORDS = 20_000;

    private final List<byte[]> datagrams = new ArrayList<>();
    private final List<Sender> senders = new ArrayList<>();
    private final List<DelayRecord> records = new ArrayList<>();
    private final CountingTally tally = new CountingTally();
    private final IpfixDecoder decoder = new IpfixDecoder(() -> Micro.DEFAULTS, Limits.forThisHeap(), records::add);

    public Decoding() {
        Messages messages = Messages.live(new Network(50, RECORDS / Network.HOPS));
        ByteBuffer buffer = ByteBuffer.allocate(Messages.MAX_BYTES);
        while (messages.records() < RECORDS) {
            senders.add(Sender.udp(IpAddress.ofIpv4(0x7f000101 + messages.next(buffer)), 40_000));
            byte[] datagram = new byte[buffer.remaining()];
            buffer.get(datagram);
            datagrams.add(datagram);
        }
    }

    @Benchmark
    @OperationsPerInvocation(RECORDS)
    public List<DelayRecord> decode() {
        records.clear();
        long now = System.currentTimeMillis();
        for (int i = 0; i < datagrams.size(); i++) {
            decoder.decode(senders.get(i), datagrams.get(i), 0, datagrams.get(i).length, now, tally);
        }
        if (records.size() != RECORDS) {
            throw new IllegalStateException("Decoded " + records.size() + " records");
        }
        return records;
    }
}
