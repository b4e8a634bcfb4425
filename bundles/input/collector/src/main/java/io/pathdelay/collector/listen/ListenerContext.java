package io.pathdelay.collector.listen;

import io.pathdelay.core.names.NameTable;
import io.pathdelay.core.packets.PacketMeter;
import io.pathdelay.core.pipeline.DelayInput;
import io.pathdelay.core.runtime.Followed;
import io.pathdelay.core.status.Monitor;
import io.pathdelay.dictionary.Dictionary;
import io.pathdelay.ipfix.Limits;

/** What all listeners share. */
public record ListenerContext(
        Dictionary dictionary,
        DelayInput input,
        Followed<PacketMeter> meter,
        Monitor monitor,
        TrustedExporters trust,
        Limits limits,
        NameTable names) {}
