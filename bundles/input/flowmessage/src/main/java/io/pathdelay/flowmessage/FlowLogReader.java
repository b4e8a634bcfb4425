package io.pathdelay.flowmessage;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.ExportContext;
import io.pathdelay.core.model.FlowDocumentKey;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.status.ClockNote;
import io.pathdelay.core.status.Counter;
import io.pathdelay.core.status.Counters;
import io.pathdelay.core.status.Tally;
import io.pathdelay.dictionary.Catalogue;
import io.pathdelay.dictionary.ExporterOptions;
import io.pathdelay.dictionary.Profile;
import io.pathdelay.dictionary.RecordReader;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the delay records in a log. It allocates nothing for a record without delay. Each thread needs its own. */
public final class FlowLogReader {
    private static final long MAX_EXPORT_MILLIS = 0xffffffffL * 1000;

    private final FlowMessage message = new FlowMessage();
    private final WireValues wire = new WireValues();
    private final RecordReader reader = new RecordReader();
    private @Nullable Shapes shapes;
    private @Nullable ExportContext lastContext;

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
        Profile profile = shape.plan.profile();
        if (profile == null) {
            reader.count(shape.plan);
            return;
        }
        // Whatever can find the message broken comes before the record is counted.
        ExportContext context = context(log, profile);
        FlowDocumentKey document = documentKey(log, entry, context);
        reader.count(shape.plan);
        DelayRecord record = reader.read(shape.plan, context, entry, ExporterOptions.NONE, log.location());
        if (record != null) {
            records.add(record.withFlowDocument(document));
        }
    }

    private ExportContext context(FlowLog log, Profile profile) {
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
