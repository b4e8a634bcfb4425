package io.pathdelay.core.packets;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.status.Tally;
import java.util.function.Consumer;

/** Measures delay in packets. The service is optional: without it, inputs skip packets and samples. */
public interface PacketMeter {
    /**
     * Takes a live sample, on any thread, and never blocks. The meter itself offers the records to the pipeline once
     * their interval is over, and counts them.
     *
     * @param tally the tally of the exporter that sent the sample
     */
    void sample(PacketSample sample, Tally tally);

    /**
     * Starts one pass over an imported file. The same packets give the same records in the same order, unless the
     * meter's settings change in between.
     *
     * @param records gets the records, on the calling thread
     * @param tally gets the meter's counts, {@code delayRecords} and {@code suspectRecords} included, and its notes
     */
    Pass open(Consumer<DelayRecord> records, Tally tally);

    /** Like {@link #open}, for the one pass whose records are stored. The meter may export those too. */
    default Pass openForStore(Consumer<DelayRecord> records, Tally tally) {
        return open(records, tally);
    }

    /** The metering of one file, for one thread. It keeps no reference to the bytes that it is shown. */
    interface Pass {
        /**
         * Takes a captured IP packet of either version, which may be cut short.
         *
         * @param from where its IP header starts
         * @param to where the captured bytes end
         * @param millis when it was captured
         * @return whether the packet was of interest, so that the meter has counted it
         */
        boolean packet(byte[] data, int from, int to, long millis);

        void sample(PacketSample sample);

        /** Gives out the remaining records. A pass that is abandoned needs no call. */
        void finish();
    }
}
