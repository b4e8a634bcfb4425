package io.pathdelay.collector.imports;

import static io.pathdelay.testkit.wire.Wire.delayRecord;
import static io.pathdelay.testkit.wire.Wire.message;
import static io.pathdelay.testkit.wire.Wire.set;
import static io.pathdelay.testkit.wire.Wire.template;

import io.pathdelay.core.imports.ImportRequest;
import io.pathdelay.core.imports.ImportResult;
import io.pathdelay.core.imports.Importer;
import io.pathdelay.core.internal.MemoryMonitor;
import io.pathdelay.core.model.IpPrefix;
import io.pathdelay.core.packets.PacketMeter;
import io.pathdelay.core.runtime.Followed;
import io.pathdelay.dictionary.Catalogue;
import io.pathdelay.dictionary.Definitions;
import io.pathdelay.dictionary.ProfileChoice;
import io.pathdelay.ipfix.Limits;
import io.pathdelay.testkit.store.MemoryStore;
import io.pathdelay.testkit.wire.Packets;
import io.pathdelay.testkit.wire.Wire;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** An importer with the default dictionary and a store in memory. */
final class ImportRig {
    static final Catalogue DEFAULTS = new Catalogue(
            List.of(Definitions.builtIn()),
            new ProfileChoice(List.of("rfc9951", "huawei"), Map.of(), List.of(IpPrefix.parse("127.0.0.0/8"))));

    final MemoryStore store = new MemoryStore();
    final MemoryMonitor monitor = new MemoryMonitor();
    final CaptureImporter importer;

    ImportRig() {
        this(Followed.none());
    }

    ImportRig(Followed<PacketMeter> meter) {
        importer = new CaptureImporter(Followed.of(store), () -> DEFAULTS, monitor, Limits.forHeap(512 << 20), meter);
    }

    static byte[] withTemplate(long micros) {
        return message(
                Packets.CAPTURE_SECONDS, 0, 1, template(256, Wire.DELAY_TEMPLATE), set(256, delayRecord(1, 5, micros)));
    }

    static byte[] dataOnly(long sequenceNumber, int records) {
        byte[][] content = Collections.nCopies(records, delayRecord(1, 5, 36)).toArray(byte[][]::new);
        return message(Packets.CAPTURE_SECONDS, sequenceNumber, 1, set(256, content));
    }

    ImportResult upload(byte[] content, String... profiles) throws IOException {
        return importer.importStream(
                new ByteArrayInputStream(content),
                new ImportRequest("test", List.of(profiles), null),
                Importer.Progress.NONE);
    }

    List<String> notes() {
        return monitor.report().exporters().stream()
                .flatMap(exporter -> exporter.notes().values().stream())
                .toList();
    }
}
