package io.pathdelay.ioam.meter;

import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.DimensionValues;
import io.pathdelay.core.model.ExportContext;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.ioam.ids.IdMap;
import io.pathdelay.ioam.trace.PacketFlow;
import io.pathdelay.ioam.trace.TraceHop;
import java.util.List;
import java.util.function.Consumer;

/** Makes a flow's totals into a delay record for each node on its path. */
final class RecordFactory {
    static final String PROFILE = "ioam";

    private final MeterSettings settings;
    private final IdMap ids;
    private final DimensionValues.Builder values = DimensionValues.builder();

    /** Tells apart two records that are otherwise alike, as when late packets open an interval again. */
    private int ordinal;

    RecordFactory(MeterSettings settings) {
        this.settings = settings;
        this.ids = settings.ids();
    }

    void records(FlowTotals totals, Consumer<MeteredRecord> output) {
        MeterKey key = totals.key();
        List<TraceHop> hops = key.hops();
        List<IpAddress> nodes = hops.stream()
                .map(hop -> ids.address(key.namespace(), hop.node()))
                .toList();
        String path = pathText(key, nodes);
        ExportContext context = contextOf(totals.context());
        for (int i = 0; i < hops.size(); i++) {
            TraceHop hop = hops.get(i);
            boolean last = i == hops.size() - 1;
            setFlow(key.flow());
            values.set(Dimension.NODE, nodes.get(i))
                    .set(Dimension.NEXT_HOP, last ? null : nodes.get(i + 1))
                    .set(Dimension.TRACE_PATH, path)
                    .number(Dimension.TTL, hop.hopLimit());
            setInterface(Dimension.INGRESS_INTERFACE, key, hop, hop.ingress());
            setInterface(Dimension.EGRESS_INTERFACE, key, hop, hop.egress());
            if (i > 0) {
                TraceHop previous = hops.get(i - 1);
                values.set(Dimension.PREVIOUS_NODE, nodes.get(i - 1));
                setInterface(Dimension.PREVIOUS_INTERFACE, key, previous, previous.egress());
            }
            ordinal = (ordinal + 1) & Integer.MAX_VALUE;
            DelayRecord record = new DelayRecord(
                    context,
                    ordinal,
                    key.startMillis(),
                    // A record counts at its end, which must therefore lie inside the interval.
                    key.startMillis() + settings.intervalMillis() - 1,
                    key.sampler().samplingInterval(),
                    totals.delay(i),
                    values.build(),
                    null);
            output.accept(new MeteredRecord(
                    record, totals.octets(), !last && hops.get(i + 1).silentBefore() == 0));
        }
    }

    /** Like {@code 100::1 100::2 * 100::4}, as traceroute would show it. */
    private static String pathText(MeterKey key, List<IpAddress> nodes) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < nodes.size(); i++) {
            text.append(i == 0 ? "" : " ")
                    .append("* ".repeat(key.hops().get(i).silentBefore()))
                    .append(nodes.get(i));
        }
        return text.append(key.endsSilent() ? " *" : "").toString();
    }

    private static ExportContext contextOf(ExportContext message) {
        return new ExportContext(
                message.exporter(),
                message.port(),
                message.domain(),
                message.templateId(),
                message.exportTimeMillis(),
                message.sequenceNumber(),
                PROFILE);
    }

    private void setFlow(PacketFlow flow) {
        values.set(Dimension.SOURCE, flow.source())
                .set(Dimension.DESTINATION, flow.destination())
                .set(Dimension.OUTER_SOURCE, flow.outerSource())
                .set(Dimension.OUTER_DESTINATION, flow.outerDestination())
                .number(Dimension.PROTOCOL, flow.protocol())
                .number(Dimension.DSCP, flow.dscp());
        if (flow.sourcePort() != PacketFlow.ABSENT) {
            values.number(Dimension.SOURCE_PORT, flow.sourcePort())
                    .number(Dimension.DESTINATION_PORT, flow.destinationPort());
        }
    }

    private void setInterface(Dimension dimension, MeterKey key, TraceHop hop, long id) {
        if (id != TraceHop.NO_INTERFACE) {
            values.number(dimension, ids.ifIndex(key.namespace(), hop.node(), id));
        }
    }
}
