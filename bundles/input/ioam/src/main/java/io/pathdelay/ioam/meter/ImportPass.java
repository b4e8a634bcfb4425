package io.pathdelay.ioam.meter;

import io.pathdelay.core.packets.PacketMeter;
import io.pathdelay.core.packets.PacketSample;
import io.pathdelay.core.status.Counters;
import io.pathdelay.core.status.CountingTally;
import io.pathdelay.core.status.Tally;
import java.util.function.Consumer;

/** Meters one file. Its flows stay open until the table is full or the file ends, so the packets' order is free. */
public final class ImportPass implements PacketMeter.Pass {
    private final CountingTally counts = new CountingTally();
    private final Tally tally;
    private final Meter meter;

    public ImportPass(MeterSettings settings, Consumer<MeteredRecord> output, Tally tally) {
        this.tally = tally;
        this.meter = new Meter(settings, metered -> {
            tally.increment(Counters.DELAY_RECORDS);
            if (metered.record().delay().isSuspect()) {
                tally.increment(Counters.SUSPECT_RECORDS);
            }
            output.accept(metered);
        });
    }

    @Override
    public boolean packet(byte[] data, int from, int to, long millis) {
        return meter.packet(data, from, to, millis, counts::increment);
    }

    @Override
    public void sample(PacketSample sample) {
        meter.sample(sample, counts::increment);
    }

    @Override
    public void finish() {
        meter.closeAll();
        counts.counts().forEach((counter, count) -> {
            tally.add(counter, count);
            if (counter.problem()) {
                tally.note(counter.name(), meter.explain(counter, count));
            }
        });
        meter.suspicion().ifPresent(text -> tally.note("ioamTimeFormat", text));
    }
}
