package io.pathdelay.analysis.alarm;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.type.TypeFactory;
import io.pathdelay.analysis.spi.AlarmState;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** A list in the {@link AlarmState}, as JSON with a format number. What cannot be read is never overwritten. */
final class StoredList<T> {

    private static final int FORMAT = 1;
    private static final int ATTEMPTS = 5;

    // The shared type factory's cache would keep this bundle's classes after it has stopped.
    private final JsonMapper json = JsonMapper.builder()
            .typeFactory(TypeFactory.createDefaultInstance())
            .enable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES, DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();
    private final AlarmState state;
    private final String name;
    private final Class<T> type;

    record Update<T>(List<T> before, List<T> after) {}

    StoredList(AlarmState state, String name, Class<T> type) {
        this.state = state;
        this.name = name;
        this.type = type;
    }

    List<T> load() throws IOException {
        return parse(state.load(name));
    }

    /** Applies the change to the latest list, again if another instance wrote first. */
    Update<T> update(UnaryOperator<List<T>> change) throws IOException {
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            Optional<AlarmState.Stored> stored = state.load(name);
            List<T> before = parse(stored);
            List<T> after = change.apply(before);
            if (after.equals(before)
                    || state.compareAndSet(
                            name, stored.map(AlarmState.Stored::version).orElse(null), text(after))) {
                return new Update<>(before, after);
            }
        }
        throw new IOException("Other instances keep changing the " + name + "; try again");
    }

    private String text(List<T> items) throws JsonProcessingException {
        return json.writerWithDefaultPrettyPrinter()
                        .writeValueAsString(
                                json.createObjectNode().put("format", FORMAT).putPOJO(name, items))
                + "\n";
    }

    private List<T> parse(Optional<AlarmState.Stored> stored) throws IOException {
        if (stored.isEmpty()) {
            return List.of();
        }
        String what = "The stored " + name + " (etc/pathdelay-" + name + ".json, unless they are shared)";
        try {
            JsonNode root = json.readTree(stored.get().text());
            int format = root.path("format").asInt();
            if (format > FORMAT) {
                throw new IOException(
                        what + " have format " + format + ", from a newer Path Delay; upgrade, or move the file away");
            }
            if (format != FORMAT || !root.path(name).isArray()) {
                throw new IOException(what + " lack their format or their list; repair the file, or move it away");
            }
            List<T> items = new ArrayList<>();
            for (JsonNode item : root.path(name)) {
                if (!item.isNull()) {
                    items.add(json.treeToValue(item, type));
                }
            }
            return items;
        } catch (JsonProcessingException e) {
            throw new IOException(
                    what + " cannot be read: " + e.getOriginalMessage() + "; repair the file, or move it away", e);
        }
    }
}
