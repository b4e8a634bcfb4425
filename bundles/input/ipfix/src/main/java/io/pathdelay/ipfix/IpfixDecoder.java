package io.pathdelay.ipfix;

import io.pathdelay.core.WarningLog;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.status.Counters;
import io.pathdelay.core.status.Notes;
import io.pathdelay.core.status.Tally;
import io.pathdelay.dictionary.Catalogue;
import io.pathdelay.dictionary.Dictionary;
import io.pathdelay.dictionary.RecordPlan;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Decodes the messages of any number of exporters into delay records. Bad input is counted, never thrown. Not
 * thread-safe: each listener and each import has its own.
 */
public final class IpfixDecoder implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(IpfixDecoder.class);

    private final Dictionary dictionary;
    private final Limits limits;

    private final Positions positions = new Positions(Limits.MAX_FIELDS_PER_TEMPLATE);
    private final Map<@Nullable IpAddress, ExporterState> exporters = new HashMap<>();
    private final WarningLog malformedWarnings = new WarningLog(LOG);
    private final WarningLog templateWarnings = new WarningLog(LOG);

    private SetReader sets;
    private boolean looksAhead;

    public IpfixDecoder(Dictionary dictionary, Limits limits, DecoderOutput output) {
        this.dictionary = dictionary;
        this.limits = limits;

        this.sets = new SetReader(output);
    }

    /**
     * Decodes a datagram, or one message of a stream. The buffer is free for reuse afterwards.
     *
     * @param nowMillis when it arrived, by the collector's or the capture's clock
     */
    public void decode(Sender sender, byte[] data, int offset, int length, long nowMillis, Tally tally) {
        tally.clearNote(Notes.IMPORT);
        int at = offset;
        int end = offset + length;
        do {
            tally.increment(Counters.MESSAGES);
            try {
                MessageHeader header = MessageHeader.read(data, at, end - at);
                decodeMessage(sender, header, data, at, nowMillis, tally);
                at += header.length();
            } catch (MalformedException e) {
                tally.increment(Counters.MALFORMED_MESSAGES);
                tally.note("malformed", "The last malformed message: " + e.getMessage());
                malformedWarnings.warn("A message from " + sender.address() + " is malformed: " + e.getMessage());
                return;
            }
        } while (!TemplateSet.isZeros(data, at, end));
    }

    /**
     * Takes the templates of a message whose records have been read from another copy of it. A router that exports to
     * two collectors may send them the same templates, but not the same data.
     */
    public void learnTemplates(Sender sender, byte[] data, int offset, int length, long nowMillis) {
        ExporterState exporter = exporters.get(sender.address());
        if (exporter == null) {
            return;
        }
        try {
            MessageHeader header = MessageHeader.read(data, offset, length);
            StreamId stream = StreamId.of(sender, header);
            Catalogue catalogue = dictionary.catalogue();
            Message message = new Message(exporter, stream, catalogue, nowMillis);
            new MessageParser(header, stream, exporter.templates, catalogue, positions)
                    .parse(data, offset).stream()
                            .filter(step -> step instanceof Step.Define)
                            .forEach(message::take);
            exporter.sequence(stream)
                    .observe(
                            header.sequenceNumber(),
                            new SequenceTracker.Contents(0, 0, false),
                            nowMillis,
                            exporter.tally);
        } catch (MalformedException e) {
            LOG.debug("A copy of a message is malformed, as the first one was counted to be", e);
        } finally {
            sets.flush(exporter.tally);
        }
    }

    /**
     * Starts a first pass over a file, which gathers the first value of each option. After {@link #rewind} those hold
     * from the start, so a name also applies to the records before it. Call it before the first message.
     */
    public void lookAhead() {
        looksAhead = true;
    }

    /** Ends a pass over a file: counts the data that still waits, and the gaps that are still open, as lost. */
    public void endPass() {
        exporters.values().forEach(exporter -> exporter.expire(Long.MAX_VALUE));
    }

    /** Forgets everything but the options, for a second pass over a file. */
    public void rewind(DecoderOutput output) {
        looksAhead = false;
        exporters.values().forEach(ExporterState::rewind);
        sets = new SetReader(output);
    }

    /** Forgets the templates of a connection that has closed. */
    public void endSession(Sender sender) {
        ExporterState exporter = exporters.get(sender.address());
        if (exporter != null) {
            exporter.endSession(sender);
        }
    }

    /** Call about once a second: counts data that has waited too long and gaps that stayed open, and frees idle state. */
    public void expire(long nowMillis) {
        exporters.values().removeIf(exporter -> {
            exporter.expire(nowMillis);
            boolean idle = nowMillis - exporter.lastSeenMillis > Limits.EXPORTER_IDLE_TIME.toMillis()
                    && !exporter.templates.hasReliableSession();
            if (idle) {
                exporter.close();
            }
            return idle;
        });
    }

    /** How many data sets wait for their template now. */
    public long heldSets() {
        return exporters.values().stream()
                .mapToLong(exporter -> exporter.held.size())
                .sum();
    }

    /** Differs from the last time if {@link #saveState} would. */
    public long stateVersion() {
        return exporters.values().stream().mapToLong(ExporterState::changes).sum() + ((long) exporters.size() << 40);
    }

    /** The options, and the templates that came over UDP. */
    public byte[] saveState() {
        return SavedState.write(exporters.values());
    }

    /** Takes back what {@link #saveState} gave, in this release or an earlier one. Call it before the first message. */
    public void restoreState(byte[] saved, long nowMillis, Tally tally) throws IOException {
        SavedState.read(saved, tally, address -> exporter(address, nowMillis, tally));
        Catalogue catalogue = dictionary.catalogue();
        for (ExporterState exporter : exporters.values()) {
            RecordPlan plan = catalogue.plan(List.of(), exporter.address);
            exporter.options.all().values().forEach(options -> sets.publishNames(plan.node(options), options));
        }
    }

    /** Counts what is still waiting as lost, and returns the state's share of the limits. */
    @Override
    public void close() {
        exporters.values().forEach(ExporterState::close);
        exporters.clear();
    }

    private void decodeMessage(Sender sender, MessageHeader header, byte[] data, int at, long nowMillis, Tally tally)
            throws MalformedException {
        ExporterState exporter = exporter(sender.address(), nowMillis, tally);
        if (exporter == null) {
            tally.increment(IpfixCounters.REFUSED_MESSAGES);
            return;
        }
        exporter.tally = tally;
        exporter.lastSeenMillis = nowMillis;
        Catalogue catalogue = dictionary.catalogue();
        StreamId stream = StreamId.of(sender, header);
        List<Step> steps = new MessageParser(header, stream, exporter.templates, catalogue, positions).parse(data, at);

        Message message = new Message(exporter, stream, catalogue, nowMillis);
        try {
            steps.forEach(message::take);
        } finally {
            sets.flush(tally);
        }
        exporter.sequence(stream)
                .observe(
                        header.sequenceNumber(),
                        new SequenceTracker.Contents(message.flowRecords, message.optionRecords, message.allRead),
                        nowMillis,
                        tally);
    }

    private @Nullable ExporterState exporter(@Nullable IpAddress address, long nowMillis, Tally tally) {
        ExporterState exporter = exporters.get(address);
        if (exporter == null && exporters.size() < limits.exporters()) {
            exporter = new ExporterState(address, limits, tally, nowMillis);
            exporter.options.keepFirstValues(looksAhead);
            exporters.put(address, exporter);
        }
        return exporter;
    }

    /** Takes the steps of one valid message. */
    private final class Message {
        private final ExporterState exporter;
        private final StreamId stream;
        private final Catalogue catalogue;
        private final long nowMillis;
        private final Tally tally;
        private int flowRecords;
        private int optionRecords;
        private boolean allRead = true;

        Message(ExporterState exporter, StreamId stream, Catalogue catalogue, long nowMillis) {
            this.exporter = exporter;
            this.stream = stream;
            this.catalogue = catalogue;
            this.nowMillis = nowMillis;
            this.tally = exporter.tally;
        }

        void take(Step step) {
            if (step instanceof Step.Read read) {
                read(read.set(), exporter.templates.get(read.set().key()));
            } else if (step instanceof Step.ReadWith read) {
                read(read.set(), read.template());
            } else if (step instanceof Step.Hold hold) {
                read(hold.set(), null);
            } else if (step instanceof Step.Define define) {
                define(new TemplateKey(stream, define.id()), define.layout());
            } else if (step instanceof Step.Reject reject) {
                exporter.templates.remove(new TemplateKey(stream, reject.id()));
                tally.increment(IpfixCounters.REJECTED_TEMPLATES);
            } else if (step instanceof Step.Withdraw withdraw) {
                exporter.templates.remove(new TemplateKey(stream, withdraw.id()));
            } else if (step instanceof Step.WithdrawAll all) {
                exporter.templates.removeIf(
                        (key, layout) -> key.stream().equals(stream) && layout.options == all.options());
            } else {
                tally.increment(IpfixCounters.RESERVED_SETS);
                allRead = false;
            }
        }

        private void read(DataSet set, @Nullable Template template) {
            if (template == null) {
                exporter.held.hold(set, nowMillis, tally);
                allRead = false;
                String waiting = "Data waits for template " + set.key().id() + " of domain " + stream.domain();
                tally.note(Notes.TEMPLATE, waiting);
                templateWarnings.warn(waiting + " from " + exporter.address);
            } else if (template.layout.options) {
                optionRecords += sets.read(set, template, exporter, catalogue);
            } else {
                flowRecords += sets.read(set, template, exporter, catalogue);
            }
        }

        private void define(TemplateKey key, Layout layout) {
            tally.increment(IpfixCounters.TEMPLATES);
            Template template = exporter.templates.define(key, layout, tally);
            if (template == null || exporter.held.size() == 0) {
                return;
            }
            exporter.held.dropOlderThan(nowMillis - Limits.HOLD_TIME.toMillis(), tally);
            for (DataSet set : exporter.held.release(key)) {
                if (positions.fits(layout, set.data(), set.from(), set.to())) {
                    int records = sets.read(set, template, exporter, catalogue);
                    tally.add(Counters.RECOVERED_RECORDS, layout.options ? 0 : records);
                } else {
                    tally.increment(IpfixCounters.SETS_WITHOUT_TEMPLATE);
                }
            }
            if (exporter.held.size() == 0) {
                tally.clearNote(Notes.TEMPLATE);
            }
        }
    }
}
