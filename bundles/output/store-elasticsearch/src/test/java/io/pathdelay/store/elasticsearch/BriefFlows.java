package io.pathdelay.store.elasticsearch;

import io.pathdelay.core.model.Delay;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.DimensionValues;
import io.pathdelay.core.model.ExportContext;
import io.pathdelay.core.model.IpAddress;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** Simulated records of flows that each last under a minute and cross five of 50 nodes, at a million records an hour. */
final class BriefFlows {
    private static final int TIERS = 5;
    private static final int WIDTH = 10;
    private static final int FLOWS_A_MINUTE = 1_000_000 / 60 / TIERS;
    private static final int RECORDS_A_MESSAGE = 15;

    private BriefFlows() {}

    /** Minute by minute and node by node, as routers export them. */
    static List<DelayRecord> records(int count, Instant start) {
        Random random = new Random(1);
        long[] sequences = new long[TIERS * WIDTH];
        List<DelayRecord> all = new ArrayList<>();
        for (long minute = start.toEpochMilli(); all.size() < count; minute += 60_000) {
            Map<Integer, List<DelayRecord>> byNode = new TreeMap<>();
            for (int flow = 0; flow < FLOWS_A_MINUTE; flow++) {
                addFlow(random, minute, sequences, byNode);
            }
            byNode.values().forEach(all::addAll);
        }
        return all.subList(0, count);
    }

    private static void addFlow(Random random, long minute, long[] sequences, Map<Integer, List<DelayRecord>> byNode) {
        int customer = random.nextInt(20);
        DimensionValues flow = DimensionValues.builder()
                .set(Dimension.SOURCE, IpAddress.ofIpv4(0x0a000000 + random.nextInt(1 << 16)))
                .set(Dimension.DESTINATION, IpAddress.ofIpv4(0xac100000 + (customer << 12) + random.nextInt(1 << 10)))
                .set(Dimension.PROTOCOL, 6)
                .set(Dimension.SOURCE_PORT, 32_768 + random.nextInt(28_000))
                .set(Dimension.DESTINATION_PORT, 443)
                .set(Dimension.COMMUNITY, List.of("64500:" + customer))
                .build();
        long end = minute + random.nextInt(60_000);
        long begin = end - random.nextInt(30_000);
        int packets = 1 + (int) Math.exp(random.nextDouble() * 7);
        int column = random.nextInt(WIDTH);
        int cameBy = 3;
        int micros = 20;
        for (int tier = 0; tier < TIERS; tier++) {
            int node = tier * WIDTH + column;
            int link = random.nextInt(3);
            column = (column + link) % WIDTH;
            DimensionValues values = flow.toBuilder()
                    .set(Dimension.NODE, addressOf(node))
                    .set(Dimension.INGRESS_INTERFACE, 10 + cameBy)
                    .set(Dimension.EGRESS_INTERFACE, 20 + link)
                    .set(Dimension.NEXT_HOP, addressOf((tier + 1) * WIDTH + column))
                    .set(Dimension.TTL, 64 - tier)
                    .build();
            int ordinal = (int) (sequences[node]++ % RECORDS_A_MESSAGE);
            ExportContext context = new ExportContext(
                    addressOf(node), 40_000, 1, 256, minute + 60_000, sequences[node] - 1 - ordinal, "rfc9951");
            long sum = (long) micros * packets + random.nextInt(10 * packets);
            Delay delay = new Delay(
                    packets,
                    0,
                    sum * 1000,
                    (micros - random.nextInt(15)) * 1000L,
                    (micros + 10 + random.nextInt(90)) * 1000L,
                    Delay.Basis.SUM,
                    null);
            byNode.computeIfAbsent(node, absent -> new ArrayList<>())
                    .add(new DelayRecord(context, ordinal, begin, end, DelayRecord.NO_SAMPLING, delay, values, null));
            cameBy = link;
            micros += 200 + (node * 3 + link) * 37 % 2000 + random.nextInt(20);
        }
    }

    private static IpAddress addressOf(int node) {
        return IpAddress.ofIpv4(0xc6120001 + node);
    }
}
