package io.pathdelay.web;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.pathdelay.core.view.Tree;
import java.util.HashMap;
import java.util.Map;

/** One HTTP response. It is bytes already, so a front needs no JSON provider. */
@SuppressWarnings("ArrayRecordComponent") // Replies are sent, never compared, and can be large.
public record Reply(int status, Map<String, String> headers, byte[] body) {
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
            .build();

    public static Reply of(int status, String contentType, byte[] body) {
        return new Reply(
                status,
                Map.of("Content-Type", contentType, "Cache-Control", "no-store", "X-Content-Type-Options", "nosniff"),
                body);
    }

    public static Reply ok(Tree tree) {
        return json(200, tree);
    }

    public static Reply error(int status, String message) {
        return json(status, new Tree().put("error", message));
    }

    public Reply withHeader(String name, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(name, value);
        return new Reply(status, Map.copyOf(more), body);
    }

    private static Reply json(int status, Tree tree) {
        try {
            return of(status, "application/json", JSON.writeValueAsBytes(tree.toMap()));
        } catch (JsonProcessingException e) {
            throw new IllegalStateException("A tree holds only what JSON can express", e);
        }
    }
}
