package io.pathdelay.flowmessage;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.ExportContext;
import io.pathdelay.core.model.FlowDocumentKey;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.status.ClockNote;
import io.pathdelay.core.status.Counter;
import io.pathdelay.core.status.Counters;
import io.pathdelay.core.status.Notes;
import io.pathdelay.core.status.Tally;
import io.pathdelay.dictionary.Catalogue;
import io.pathdelay.dictionary.ExporterOptions;
import io.pathdelay.dictionary.Profile;
import io.pathdelay.dictionary.RecordPlan;
import io.pathdelay.dictionary.RecordReader;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the delay records in a log. It allocates nothing for a record without delay. Each thread needs its own. */
public final class FlowLogReader {
    private static final long MAX_EXPORT_MILLIS = 0xffffffffL * 1000;

    private final FlowMessage message = new FlowMessage();
    private final WireValues wire = new WireValues();
    private final RecordReader reader;
    private @Nullable Shapes shapes;
    private @Nullable ExportContext lastContext;

    public FlowLogReader() {
        this(new RecordReader());
    }

    private FlowLogReader(RecordReader reader) {
        this.reader = reader;
    }

    /** A reader that shares with this one what earlier records have told: running totals and the names of VRFs. */
    public FlowLogReader forAnotherThread() {
        return new FlowLogReader(reader.forAnotherThread());
    }

    public List<DelayRecord> read(FlowLog log, Catalogue catalogue, DeclaredElements declared, Tally tally) {
        if (shapes == null || !shapes.vocabulary().isOf(catalogue, declared)) {
            shapes = new Shapes(new Vocabulary(catalogue, declared));
        }
        List<DelayRecord> records = new ArrayList<>();
        int notIpfix = 0;
        int withoutRawValues = 0;
        int withoutAddresses = 0;
        int malformed = 0;
        for (int entry = 0; entry < log.size(); entry++) {
            try {
                message.scan(log.message(entry));
                if (!message.isIpfix()) {
                    notIpfix++;
                    continue;
                }
                if (entry == 0) {
                    ClockNote.update(tally, message.plain(FlowMessage.TIMESTAMP), log.receivedAtMillis(entry));
                }
                withoutAddresses += message.hasAddresses() ? 0 : 1;
                if (message.rawCount == 0) {
                    withoutRawValues++;
                } else {
                    read(log, entry, shapes, records);
                }
            } catch (ProtoCursor.BrokenException e) {
                malformed++;
            }
        }
        tally.add(FlowLogCounters.FROM_OPENNMS, log.size());
        tally.clearNote(Notes.IMPORT);
        reader.flush(tally);
        addAny(tally, Counters.FLOW_RECORDS, withoutRawValues);
        addAny(tally, FlowLogCounters.WITHOUT_RAW_VALUES, withoutRawValues);
        addAny(tally, FlowLogCounters.WITHOUT_ADDRESSES, withoutAddresses);
        addAny(tally, FlowLogCounters.NOT_IPFIX, notIpfix);
        addAny(tally, FlowLogCounters.MALFORMED, malformed);
        if (withoutRawValues > 0) {
            tally.note(
                    FlowLogCounters.RAW_VALUES_NOTE,
                    "Its records come without raw values, through location " + log.location());
        } else {
            tally.clearNote(FlowLogCounters.RAW_VALUES_NOTE);
        }
        return records;
    }

    private void read(FlowLog log, int entry, Shapes known, List<DelayRecord> records) {
        Shape shape = known.of(message, log.exporter());
        wire.decode(message, shape, known.vocabulary(), log.exporter(), reader.view());
        RecordPlan reverse = shape.plan.reverse();
        // Whatever can find the message broken comes before the record is counted.
        ExportContext context = context(log, shape.plan);
        ExportContext reverseContext = reverse == null ? null : context(log, reverse);
        FlowDocumentKey document = context == null ? null : documentKey(log, entry, context);
        reader.count(shape.plan);
        if (context != null) {
            DelayRecord record = reader.read(shape.plan, context, entry, ExporterOptions.NONE, log.location());
            if (record != null) {
                records.add(record.withFlowDocument(document));
            }
        }
        if (reverse != null && reverseContext != null) {
            // OpenNMS writes a document for the forward direction only.
            int ordinal = entry + RecordPlan.REVERSE_ORDINAL;
            DelayRecord record = reader.read(reverse, reverseContext, ordinal, ExporterOptions.NONE, log.location());
            if (record != null) {
                records.add(record);
            }
        }
    }

    /** Null if the plan has no delay. */
    private @Nullable ExportContext context(FlowLog log, RecordPlan plan) {
        Profile profile = plan.profile();
        if (profile == null) {
            return null;
        }
        long exportMillis = message.plain(FlowMessage.TIMESTAMP);
        if (exportMillis < 0 || exportMillis > MAX_EXPORT_MILLIS) {
            throw new ProtoCursor.BrokenException();
        }
        ExportContext context = new ExportContext(
                log.exporter(),
                log.port(),
                message.observationDomain(),
                ExportContext.UNKNOWN_TEMPLATE,
                exportMillis,
                message.wrapped(FlowMessage.SEQUENCE_NUMBER, 0) & 0xffffffffL,
                profile.name());
        if (lastContext == null || !lastContext.equals(context)) {
            lastContext = context;
        }
        return lastContext;
    }

    /** Null if OpenNMS writes no document, which takes both addresses. */
    private @Nullable FlowDocumentKey documentKey(FlowLog log, int entry, ExportContext context) {
        IpAddress source = message.address(FlowMessage.SOURCE);
        IpAddress destination = message.address(FlowMessage.DESTINATION);
        if (source == null || destination == null) {
            return null;
        }
        return new FlowDocumentKey(
                log.location(),
                log.exporter(),
                log.receivedAtMillis(entry),
                context.exportTimeMillis(),
                context.sequenceNumber(),
                message.wrapped(FlowMessage.FIRST_SWITCHED, 0),
                message.wrapped(FlowMessage.LAST_SWITCHED, 0),
                source,
                destination,
                message.address(FlowMessage.NEXT_HOP),
                (int) optional(FlowMessage.SOURCE_PORT),
                (int) optional(FlowMessage.DESTINATION_PORT),
                (int) optional(FlowMessage.PROTOCOL),
                (int) optional(FlowMessage.TOS),
                optional(FlowMessage.INPUT_SNMP),
                optional(FlowMessage.OUTPUT_SNMP),
                direction(),
                optional(FlowMessage.BYTES),
                optional(FlowMessage.PACKETS));
    }

    private long optional(int field) {
        return message.wrapped(field, FlowDocumentKey.ABSENT);
    }

    private String direction() {
        return switch ((int) message.plain(FlowMessage.DIRECTION)) {
            case 0 -> "ingress";
            case 1 -> "egress";
            default -> "unknown";
        };
    }

    private static void addAny(Tally tally, Counter counter, int count) {
        if (count > 0) {
            tally.add(counter, count);
        }
    }
}
