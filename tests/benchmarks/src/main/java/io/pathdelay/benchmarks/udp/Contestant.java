package io.pathdelay.benchmarks.udp;

import java.io.Closeable;
import java.io.IOException;

/** A collector that takes one trial after another. */
interface Contestant extends Closeable {
    /** What every contestant asks for. Linux grants at most {@code net.core.rmem_max}. */
    int SOCKET_BUFFER_BYTES = 16 << 20;

    String name();

    /** Gets ready, and returns the UDP port. */
    int begin() throws IOException;

    /** Returns how many of the trial's records it has stored. */
    long end() throws IOException;

    /** What else is known of the last trial. */
    default String remarks() throws IOException {
        return "";
    }
}
