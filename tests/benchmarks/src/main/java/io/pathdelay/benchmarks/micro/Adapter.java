package io.pathdelay.benchmarks.micro;

import com.google.protobuf.InvalidProtocolBufferException;
import io.pathdelay.benchmarks.generated.FlowMessage;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.status.CountingTally;
import io.pathdelay.flowmessage.DeclaredElements;
import io.pathdelay.flowmessage.FlowLog;
import io.pathdelay.flowmessage.FlowLogReader;
import io.pathdelay.testkit.opennms.SimulatedFlow;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** A log of flow messages with raw values. The adapter makes records of them; the generated code only parses. */
@State(Scope.Thread)
public class Adapter {
    private static final int RECORDS = 1000;
    private static final Instant EXPORTED = Instant.parse("2026-04-02T12:00:00Z");
    private static final String EXPORTER = "192.0.2.1";

    @Param({"true", "false"})
    public boolean delay;

    private final List<byte[]> messages = new ArrayList<>();
    private final FlowLog log = new Log(SimulatedFlow.LOCATION, IpAddress.parse(EXPORTER), 40_000, messages);
    private final FlowLogReader reader = new FlowLogReader();
    private final CountingTally tally = new CountingTally();

    private record Log(String location, IpAddress exporter, int port, List<byte[]> messages) implements FlowLog {
        @Override
        public int size() {
            return messages.size();
        }

        @Override
        public long receivedAtMillis(int entry) {
            return EXPORTED.toEpochMilli();
        }

        @Override
        public byte[] message(int entry) {
            return messages.get(entry);
        }
    }

    @Setup
    public void fill() throws InvalidProtocolBufferException {
        for (int i = 0; i < RECORDS; i++) {
            SimulatedFlow flow = SimulatedFlow.of(EXPORTER, EXPORTED, i / 20, 30_000 + i)
                    .between("10." + i % 251 + "." + i % 13 + "." + i % 199, "100.64." + i % 50 + "." + i % 241);
            messages.add((delay ? flow.withDelay(1000 + i) : flow).message(true));
        }
        FlowMessage first = FlowMessage.parseFrom(messages.get(0));
        if (adapter().size() != (delay ? RECORDS : 0)
                || !first.getUnknownFields().asMap().isEmpty()) {
            throw new IllegalStateException("The messages are not read as they were meant");
        }
    }

    @Benchmark
    @OperationsPerInvocation(RECORDS)
    public List<DelayRecord> adapter() {
        return reader.read(log, Micro.DEFAULTS, DeclaredElements.UNKNOWN, tally);
    }

    @Benchmark
    @OperationsPerInvocation(RECORDS)
    public void generated(Blackhole sink) throws InvalidProtocolBufferException {
        for (byte[] message : messages) {
            sink.consume(FlowMessage.parseFrom(message));
        }
    }
}
