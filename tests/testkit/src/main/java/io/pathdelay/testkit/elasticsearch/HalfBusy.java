package io.pathdelay.testkit.elasticsearch;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;

/** See {@link FaultProxy#HALF_BUSY}. It takes actions of two lines each, so no deletions. */
final class HalfBusy implements FaultProxy.Behaviour {
    private static final ObjectMapper JSON = new ObjectMapper();

    @Override
    public FaultProxy.Reply answer(FaultProxy.Call call, FaultProxy.Upstream upstream)
            throws IOException, InterruptedException {
        List<String> lines = call.body().lines().toList();
        int passed = lines.size() / 4 * 2;
        ObjectNode reply = JSON.createObjectNode();
        if (passed > 0) {
            String body = String.join("\n", lines.subList(0, passed)) + "\n";
            reply = (ObjectNode)
                    JSON.readTree(upstream.send(call.withBody(body)).body());
        }
        for (int line = passed; line < lines.size(); line += 2) {
            reply.put("errors", true)
                    .withArrayProperty("items")
                    .addObject()
                    .putObject(JSON.readTree(lines.get(line)).fieldNames().next())
                    .put("status", 429)
                    .putObject("error")
                    .put("type", "es_rejected_execution_exception")
                    .put("reason", "queue is full");
        }
        return new FaultProxy.Reply(200, reply.toString());
    }
}
