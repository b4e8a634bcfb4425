package io.pathdelay.benchmarks.load;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Five tiers of nodes. Each flow crosses one node of every tier, and each node has links to three of the next. */
public final class Network {
    public static final int HOPS = 5;
    private static final int LINKS = 3;

    private final int width;
    private final int flows;
    private final int[][] flowsByNode;

    /** @param nodes a multiple of {@link #HOPS} */
    public Network(int nodes, int flows) {
        this.width = nodes / HOPS;
        this.flows = flows;
        List<IntStream.Builder> crossing =
                Stream.generate(IntStream::builder).limit(nodes).toList();
        for (int flow = 0; flow < flows; flow++) {
            for (int hop = 0; hop < HOPS; hop++) {
                crossing.get(node(flow, hop)).add(flow);
            }
        }
        flowsByNode = crossing.stream().map(found -> found.build().toArray()).toArray(int[][]::new);
    }

    public int nodes() {
        return flowsByNode.length;
    }

    public int flows() {
        return flows;
    }

    int[] flowsAt(int node) {
        return flowsByNode[node];
    }

    int hopOf(int node) {
        return node / width;
    }

    /** Which link the flow takes out of that hop. */
    static int link(int flow, int hop) {
        return (int) (mix(flow) >>> (8 * hop) & 0xff) % LINKS;
    }

    /** From the first node up to that hop. Congestion is on the first link out of the second tier's first node. */
    int delayMicros(int flow, int hop, boolean congested) {
        int micros = 20;
        int column = firstColumn(flow);
        for (int passed = 0; passed < hop; passed++) {
            int link = link(flow, passed);
            micros += 200 + (int) (mix((passed * width + column) * LINKS + link) & 0x7ff);
            micros += congested && passed == 1 && column == 0 && link == 0 ? 5000 : 0;
            column = (column + link) % width;
        }
        return micros;
    }

    /** Scatters the bits of a number. */
    static long mix(int number) {
        long bits = (number + 1L) * 0x9e3779b97f4a7c15L;
        bits = (bits ^ bits >>> 31) * 0xbf58476d1ce4e5b9L;
        return bits ^ bits >>> 29;
    }

    private int node(int flow, int hop) {
        int column = firstColumn(flow);
        for (int passed = 0; passed < hop; passed++) {
            column += link(flow, passed);
        }
        return hop * width + column % width;
    }

    private int firstColumn(int flow) {
        return (int) (mix(flow) >>> 40) % width;
    }
}
