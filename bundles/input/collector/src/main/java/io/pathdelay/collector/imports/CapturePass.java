package io.pathdelay.collector.imports;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.imports.ImportRequest;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.names.NodeInterface;
import io.pathdelay.core.packets.PacketMeter;
import io.pathdelay.core.packets.PacketSample;
import io.pathdelay.core.status.Counters;
import io.pathdelay.core.status.Tally;
import io.pathdelay.core.store.TimeRange;
import io.pathdelay.core.text.Text;
import io.pathdelay.ipfix.DecoderOutput;
import io.pathdelay.ipfix.IpfixDecoder;
import io.pathdelay.ipfix.Limits;
import io.pathdelay.ipfix.Sender;
import io.pathdelay.ipfix.reader.CaptureHandler;
import io.pathdelay.ipfix.reader.CaptureParts;
import io.pathdelay.ipfix.reader.CaptureReader;
import io.pathdelay.ipfix.reader.UnpackedFile;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Decodes the files of a capture once, and keeps count of what they hold. */
final class CapturePass implements DecoderOutput {
    private static final int BATCH_RECORDS = 50_000;
    private static final int PROGRESS_EVERY_PACKETS = 1024;

    private final ImportCounts counts;
    private final Output output;
    private final Set<String> profiles = new TreeSet<>();
    private final List<String> damage = new ArrayList<>();
    private final List<Long> partEnds = new ArrayList<>();
    private final PacketMeter.@Nullable Pass meter;
    private List<DelayRecord> batch = new ArrayList<>();
    private long firstMillis = Long.MAX_VALUE;
    private long lastMillis = Long.MIN_VALUE;
    private long checksum;
    private boolean withoutNode;
    private boolean partsOverlap;

    /** The file that is being read, and the size of those before it. */
    private @Nullable UnpackedFile file;

    private long bytesBeforeFile;

    /** What a pass does with its findings. */
    interface Output {
        default PacketMeter.Pass openMeter(PacketMeter meter, Consumer<DelayRecord> records, Tally tally) {
            return meter.open(records, tally);
        }

        default void write(List<DelayRecord> records) throws IOException {}

        default void interfaceName(NodeInterface nodeInterface, String name) {}

        void progress(long fileBytes, long delayRecords);
    }

    CapturePass(Limits limits, @Nullable PacketMeter meter, Output output) {
        this.counts = new ImportCounts(limits.exporters());
        this.output = output;
        this.meter = meter == null ? null : output.openMeter(meter, this::record, counts.totals());
    }

    /**
     * Reads the files with a decoder whose output is this pass.
     *
     * @param earlier a pass whose bytes to stop at, so that this one sees the same of a file that grows
     */
    void run(
            List<CaptureParts.Part> parts,
            ContentHash hash,
            IpfixDecoder decoder,
            ImportRequest request,
            @Nullable CapturePass earlier)
            throws IOException {
        CaptureReader reader = new CaptureReader(request.exporter(), new Handler(decoder), counts.totals());
        for (CaptureParts.Part part : parts) {
            partsOverlap |= part.firstMillis() < reader.latestMillis();
            long stopAt = earlier == null ? Long.MAX_VALUE : earlier.partEnds.get(partEnds.size());
            String name = Text.quoted(part.name().isEmpty() ? request.name() : part.name());
            read(part.file(), hash, stopAt, reader).ifPresent(cause -> damage.add(name + " " + cause));
            partEnds.add(hash.length());
            if (parts.size() > 1) {
                // The next file may hold some of the same records, which the store must have by then.
                flush();
            }
        }
        if (earlier != null) {
            // This pass stops short of where the unpacking fails, and so cannot tell why a file ends.
            damage.clear();
            damage.addAll(earlier.damage);
        }
        reader.finish();
        decoder.endPass();
        if (meter != null) {
            meter.finish();
        }
        flush();
    }

    @Override
    public void record(DelayRecord record) {
        batch.add(record);
        firstMillis = Math.min(firstMillis, record.timeMillis());
        lastMillis = Math.max(lastMillis, record.timeMillis());
        profiles.add(record.context().profile());
        withoutNode |= !record.values().has(Dimension.NODE);
        checksum = 31 * checksum
                + record.delay().sumLow()
                + record.timeMillis()
                + record.values().hashCode();
    }

    @Override
    public void sample(PacketSample sample, Tally exporterTally) {
        if (meter != null) {
            meter.sample(sample);
        }
    }

    @Override
    public void interfaceName(NodeInterface nodeInterface, String name) {
        output.interfaceName(nodeInterface, name);
    }

    ImportCounts counts() {
        return counts;
    }

    long delayRecords() {
        return counts.totals().get(Counters.DELAY_RECORDS);
    }

    @Nullable
    TimeRange range() {
        return firstMillis > lastMillis ? null : TimeRange.ofMillis(firstMillis, lastMillis + 1);
    }

    /** Differs between two imports of one file if they found other records, as under another profile. */
    String reading() {
        return delayRecords() + " records, profiles " + profiles + ", checksum " + Long.toHexString(checksum);
    }

    boolean hasRecordsWithoutNode() {
        return withoutNode;
    }

    /** Whether one file begins before an earlier one ends. */
    boolean partsOverlap() {
        return partsOverlap;
    }

    /** For each file that could not be read to its end, its name and why. */
    List<String> damage() {
        return damage;
    }

    private Optional<String> read(Path path, ContentHash hash, long stopAt, CaptureReader reader) throws IOException {
        try (UnpackedFile unpacked = new UnpackedFile(path)) {
            file = unpacked;
            BufferedInputStream content = new BufferedInputStream(hash.reading(unpacked, stopAt), 1 << 16);
            Optional<String> stoppedBy;
            try {
                stoppedBy = reader.read(content);
            } catch (InvalidInputException e) {
                throw unpacked.problem().map(InvalidInputException::new).orElse(e);
            }
            // The file's identity is all of its bytes, also those past some damage.
            content.transferTo(OutputStream.nullOutputStream());
            bytesBeforeFile += unpacked.filePosition();
            return unpacked.problem().or(() -> stoppedBy);
        } finally {
            file = null;
        }
    }

    private void flush() throws IOException {
        if (!batch.isEmpty()) {
            output.write(batch);
            batch = new ArrayList<>();
        }
    }

    private final class Handler implements CaptureHandler {
        private final IpfixDecoder decoder;
        private long calls;

        Handler(IpfixDecoder decoder) {
            this.decoder = decoder;
        }

        @Override
        public void message(Sender sender, byte[] data, int offset, int length, long millis) throws IOException {
            decoder.decode(sender, data, offset, length, millis, counts.of(sender.address()));
            keepUp();
        }

        @Override
        public void copy(Sender sender, byte[] data, int offset, int length, long millis) {
            decoder.learnTemplates(sender, data, offset, length, millis);
        }

        @Override
        public boolean packet(byte[] data, int from, int to, long millis) throws IOException {
            keepUp();
            return meter != null && meter.packet(data, from, to, millis);
        }

        private void keepUp() throws IOException {
            if (batch.size() >= BATCH_RECORDS) {
                flush();
            }
            if (++calls % PROGRESS_EVERY_PACKETS == 0 && file != null) {
                output.progress(bytesBeforeFile + file.filePosition(), delayRecords());
            }
        }
    }
}
