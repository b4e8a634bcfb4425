package io.pathdelay.simulator.export;

import static java.util.Objects.requireNonNull;

import io.pathdelay.ipfix.writer.MessagePacker;
import io.pathdelay.simulator.model.Customer;
import io.pathdelay.simulator.model.FlowReport;
import io.pathdelay.simulator.model.Network;
import io.pathdelay.simulator.model.Node;
import java.io.IOException;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The exporting process of every node of a network. */
public final class Exporters {
    private final Network network;
    private final Output output;
    private final Map<Node, MessagePacker> packers = new LinkedHashMap<>();
    private long messages;
    private long flowRecords;

    public Exporters(Network network, Output output) {
        this.network = network;
        this.output = output;
        network.nodes().forEach(node -> packers.put(node, new MessagePacker(node.id())));
    }

    /** Has every node send its templates, its interface names and its sampling. */
    public void announce(Instant time) throws IOException {
        packers.forEach((node, packer) -> {
            Templates.ALL.forEach(packer::define);
            packer.add(Templates.SAMPLING, node);
            network.interfaces(node)
                    .forEach((index, name) ->
                            packer.add(Templates.INTERFACES, new Templates.Interface(node, index, name)));
        });
        flush(time);
    }

    /** Has each report sent by its node. */
    public void export(List<FlowReport> reports, Instant time) throws IOException {
        for (FlowReport report : reports) {
            boolean srv6 = report.flow().customer().transport() == Customer.Transport.SRV6;
            requireNonNull(packers.get(report.node())).add(srv6 ? Templates.SRV6 : Templates.MPLS, report);
        }
        flush(time);
        flowRecords += reports.size();
    }

    public long messages() {
        return messages;
    }

    public long flowRecords() {
        return flowRecords;
    }

    private void flush(Instant time) throws IOException {
        // All are taken first, so that nothing piles up behind an output that fails.
        Map<Node, List<byte[]>> due = new LinkedHashMap<>();
        packers.forEach((node, packer) -> due.put(node, packer.take(time)));
        for (Map.Entry<Node, List<byte[]>> node : due.entrySet()) {
            for (byte[] message : node.getValue()) {
                output.send(node.getKey(), time, message);
                messages++;
            }
        }
    }
}
