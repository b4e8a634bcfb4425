package io.pathdelay.benchmarks.load;

import io.pathdelay.testkit.wire.Wire;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.SplittableRandom;

/** An endless series of IPFIX messages, in which every node reports each of its flows once a round. */
public final class Messages {
    public static final int MAX_BYTES = 1472;
    public static final long ROUND_MILLIS = 60_000;

    /** 5-tuple, interfaces, packets, octets, start, end and the four delay elements. */
    private static final String FIELDS = "8/4 12/4 4/1 7/2 11/2 10/4 14/4 2/4 1/4 152/8 153/8 530/4 531/4 532/4 533/8";

    private static final String TTL_AND_COMMUNITY = " 192/1 485/9";
    private static final int TEMPLATE_ID = 256;
    private static final int TEMPLATE_EVERY = 1000;
    private static final int CUSTOMERS = 50;
    private static final long LIVE = -1;
    private static final short[] SERVICES = {443, 443, 443, 80, 53, 22, 5060, 8443};

    private final Network network;
    private final boolean detailed;
    private final boolean brief;
    private final long startMillis;
    private final long congestedFromMillis;
    private final byte[] template;
    private final int recordBytes;
    private final SplittableRandom random = new SplittableRandom(1);
    private final int[] reported;
    private final int[] sequenceNumbers;
    private final int[] messages;
    private int node = -1;
    private int round;
    private long leftInRound;
    private long records;

    private Messages(Network network, boolean detailed, boolean brief, long startMillis, long congestedFromMillis) {
        this.network = network;
        this.detailed = detailed;
        this.brief = brief;
        this.startMillis = startMillis;
        this.congestedFromMillis = congestedFromMillis;
        String fields = detailed ? FIELDS + TTL_AND_COMMUNITY : FIELDS;
        template = Wire.template(TEMPLATE_ID, fields);
        recordBytes = Wire.specs(fields).stream().mapToInt(Wire.Spec::length).sum();
        reported = new int[network.nodes()];
        sequenceNumbers = new int[network.nodes()];
        messages = new int[network.nodes()];
        leftInRound = (long) network.flows() * Network.HOPS;
    }

    /** Plain 5-tuple records whose flows end as they are sent. */
    public static Messages live(Network network) {
        return new Messages(network, false, false, LIVE, Long.MAX_VALUE);
    }

    /** Plain 5-tuple records, a round for each minute from that time on. */
    public static Messages since(Network network, Instant start) {
        return new Messages(network, false, false, start.toEpochMilli(), Long.MAX_VALUE);
    }

    /** The same, with TTL and a community, and with one link that becomes congested. */
    public Messages withIncident(Instant from) {
        return new Messages(network, true, brief, startMillis, from.toEpochMilli());
    }

    /** The same, but each round's flows have other addresses and ports, so that none is reported twice. */
    public Messages withBriefFlows() {
        return new Messages(network, detailed, true, startMillis, congestedFromMillis);
    }

    public int nodes() {
        return network.nodes();
    }

    /** How many have been made so far. */
    public long records() {
        return records;
    }

    /** Puts the next message into the buffer, ready to be read, and returns the node that sends it. */
    public int next(ByteBuffer buffer) {
        turnToNextNode();
        int[] flows = network.flowsAt(node);
        buffer.clear().position(16);
        if (messages[node]++ % TEMPLATE_EVERY == 0) {
            buffer.put(template);
        }
        int count = Math.min(flows.length - reported[node], (MAX_BYTES - buffer.position() - 4) / recordBytes);
        buffer.putShort((short) TEMPLATE_ID).putShort((short) (4 + count * recordBytes));
        long now = System.currentTimeMillis();
        long end = 0;
        for (int i = 0; i < count; i++) {
            int flow = flows[reported[node]++];
            end = startMillis == LIVE
                    ? now - random.nextInt(1000)
                    : startMillis + round * ROUND_MILLIS + flow * ROUND_MILLIS / network.flows();
            putRecord(buffer, flow, end);
        }
        buffer.flip().putShort(0, (short) 10).putShort(2, (short) buffer.limit());
        buffer.putInt(4, (int) (end / 1000 + 1))
                .putInt(8, sequenceNumbers[node])
                .putInt(12, 1);
        sequenceNumbers[node] += count;
        leftInRound -= count;
        records += count;
        return node;
    }

    private void turnToNextNode() {
        if (leftInRound == 0) {
            round++;
            leftInRound = (long) network.flows() * Network.HOPS;
            Arrays.fill(reported, 0);
        }
        do {
            node = (node + 1) % network.nodes();
        } while (reported[node] == network.flowsAt(node).length);
    }

    private void putRecord(ByteBuffer buffer, int flow, long endMillis) {
        int hop = network.hopOf(node);
        long bits = Network.mix(~(brief ? flow + round * network.flows() : flow) - 1);
        int customer = flow % CUSTOMERS;
        // All nodes see the same packets of a flow.
        int packets = 10 + (int) (Network.mix(flow + round * 7919) & 0x3ff);
        int usual = network.delayMicros(flow, hop, endMillis >= congestedFromMillis);
        int mean = usual + random.nextInt(1 + usual / 50);
        buffer.putInt(0x0a000000 | (int) (bits & 0xffffff))
                .putInt(0x64400000 | customer << 16 | (int) (bits >>> 24 & 0xffff))
                .put((byte) ((bits >>> 40 & 7) == 0 ? 17 : 6))
                .putShort((short) (0x8000 | bits >>> 43))
                .putShort(SERVICES[(int) (bits >>> 61)])
                .putInt(hop == 0 ? 10 : 11 + Network.link(flow, hop - 1))
                .putInt(1 + Network.link(flow, hop))
                .putInt(packets)
                .putInt(packets * 700)
                .putLong(endMillis - ROUND_MILLIS + random.nextInt(1000))
                .putLong(endMillis)
                .putInt(mean)
                .putInt(mean - random.nextInt(1 + mean / 8))
                .putInt(mean + random.nextInt(mean))
                .putLong((long) mean * packets + random.nextInt(packets));
        if (detailed) {
            // The TTL, and a basicList of one bgpCommunity.
            buffer.put((byte) (64 - hop)).put((byte) 3).putShort((short) 483).putShort((short) 4);
            buffer.putShort((short) 64500).putShort((short) (100 + customer));
        }
    }
}
