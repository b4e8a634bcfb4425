package io.pathdelay.ioam.meter;

import io.pathdelay.core.model.DelayRecord;

/**
 * A delay record, with what only its export needs.
 *
 * @param octets the size of its packets together
 * @param nextIsNeighbour whether the record's next hop follows its node with no silent node in between
 */
public record MeteredRecord(DelayRecord record, long octets, boolean nextIsNeighbour) {}
