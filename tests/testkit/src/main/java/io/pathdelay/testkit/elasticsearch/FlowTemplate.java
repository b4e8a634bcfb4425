package io.pathdelay.testkit.elasticsearch;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.pathdelay.core.text.Text;
import java.util.List;

/** An index template that gives a flow document's fields the types that they have in OpenNMS. */
final class FlowTemplate {
    private FlowTemplate() {}

    static ObjectNode create() {
        ObjectNode template = JsonNodeFactory.instance.objectNode().put("order", 0);
        ObjectNode mappings = template.putObject("mappings");
        mappings.putArray("dynamic_templates")
                .addObject()
                .putObject("strings")
                .put("match_mapping_type", "string")
                .putObject("mapping")
                .put("type", "keyword");

        ObjectNode top = mappings.putObject("properties");
        map(top, "keyword", "@version host hosts location");
        for (String time : List.of("@timestamp", "@clock_correction")) {
            top.putObject(time).put("type", "date").put("format", "epoch_millis");
        }

        ObjectNode flow = top.putObject("netflow").putObject("properties");
        map(flow, "date", "first_switched delta_switched last_switched");
        map(flow, "long", "bytes packets flow_seq_num src_as dst_as");
        map(flow, "ip", "src_addr dst_addr next_hop");
        map(flow, "keyword", "src_port dst_port protocol tos dscp ecn vlan direction version application convo_key");
        map(flow, "integer", "input_snmp output_snmp src_mask_len dst_mask_len tcp_flags flow_records");
        map(flow, "integer", "engine_id engine_type ip_protocol_version");
        map(flow, "double", "sampling_interval");
        return template;
    }

    private static void map(ObjectNode properties, String type, String fields) {
        Text.items(fields).forEach(field -> properties.putObject(field).put("type", type));
    }
}
