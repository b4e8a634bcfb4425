package io.pathdelay.dictionary;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.Dimension;

/** Reads how many packets each observed one stands for (RFC 5477). */
final class SamplingFields {
    private final Slot[] selector;
    private final Slot[] ingressInterface;
    private final Slot[] egressInterface;
    private final Slot[] direction;
    private final Slot[] template;
    private final Slot[] interval;
    private final Slot[] packetRun;
    private final Slot[] packetSpace;
    private final Slot[] timeRun;
    private final Slot[] timeSpace;
    private final Slot[] size;
    private final Slot[] population;
    private final Slot[] probability;
    private final boolean hasRate;

    SamplingFields(FieldIndex index) {
        selector = index.byPreference(Role.Fact.SELECTOR);
        ingressInterface = index.byPreference(new Role.Of(Dimension.INGRESS_INTERFACE));
        egressInterface = index.byPreference(new Role.Of(Dimension.EGRESS_INTERFACE));
        direction = index.byPreference(new Role.Of(Dimension.FLOW_DIRECTION));
        template = index.byPreference(Role.Fact.TEMPLATE_ID);
        interval = index.byPreference(Role.Fact.SAMPLING_INTERVAL);
        packetRun = index.byPreference(Role.Fact.SAMPLING_PACKET_RUN);
        packetSpace = index.byPreference(Role.Fact.SAMPLING_PACKET_SPACE);
        timeRun = index.byPreference(Role.Fact.SAMPLING_TIME_RUN);
        timeSpace = index.byPreference(Role.Fact.SAMPLING_TIME_SPACE);
        size = index.byPreference(Role.Fact.SAMPLING_SIZE);
        population = index.byPreference(Role.Fact.SAMPLING_POPULATION);
        probability = index.byPreference(Role.Fact.SAMPLING_PROBABILITY);
        hasRate = interval.length + packetSpace.length + timeSpace.length + population.length + probability.length > 0;
    }

    boolean hasRate() {
        return hasRate;
    }

    /** A flow record's interval: the one that it states, or else the one that options have given for it. */
    double ofFlow(RecordView record, int templateId, ExporterOptions options) {
        double stated = interval(record);
        return stated != DelayRecord.NO_SAMPLING || !options.knowsSampling()
                ? stated
                : options.sampling(scope(record, templateId));
    }

    /** What an option record's interval applies to. */
    SamplingRates.Scope scopeOfOption(RecordView record) {
        return scope(record, record.number(template));
    }

    private SamplingRates.Scope scope(RecordView record, long templateId) {
        return new SamplingRates.Scope(
                record.number(selector),
                record.quietNumber(ingressInterface),
                record.quietNumber(egressInterface),
                record.quietNumber(direction) == 1,
                templateId);
    }

    /** The interval that the record itself states, or {@link DelayRecord#NO_SAMPLING}. */
    double interval(RecordView record) {
        if (!hasRate) {
            return DelayRecord.NO_SAMPLING;
        }
        long outOf = record.number(population);
        long chosen = record.number(size);
        if (chosen > 0 && outOf >= chosen) {
            return (double) outOf / chosen;
        }
        double found = systematic(record.number(packetRun), record.number(packetSpace));
        if (found == DelayRecord.NO_SAMPLING) {
            found = systematic(record.number(timeRun), record.number(timeSpace));
        }
        if (found == DelayRecord.NO_SAMPLING) {
            found = (double) Math.max(0, record.number(interval));
        }
        return found == DelayRecord.NO_SAMPLING ? random(record) : found;
    }

    private static double systematic(long run, long space) {
        return run > 0 && space >= 0 ? ((double) run + space) / run : DelayRecord.NO_SAMPLING;
    }

    private double random(RecordView record) {
        Slot slot = record.firstUsable(probability);
        if (slot == null) {
            return DelayRecord.NO_SAMPLING;
        }
        long bits = record.unsigned(slot);
        double chance =
                record.length(slot) == Float.BYTES ? Float.intBitsToFloat((int) bits) : Double.longBitsToDouble(bits);
        return chance > 1e-12 && chance <= 1 ? 1 / chance : DelayRecord.NO_SAMPLING;
    }
}
