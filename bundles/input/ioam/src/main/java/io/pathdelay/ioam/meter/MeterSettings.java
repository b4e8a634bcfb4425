package io.pathdelay.ioam.meter;

import io.pathdelay.ioam.ids.IdMap;

/**
 * What a meter works with.
 *
 * @param maxFlows how many flows it adds up at once, counting each path and interval of a flow apart
 */
public record MeterSettings(long intervalMillis, TimeFormats formats, int maxFlows, IdMap ids) {
    public MeterSettings withIds(IdMap changed) {
        return new MeterSettings(intervalMillis, formats, maxFlows, changed);
    }
}
