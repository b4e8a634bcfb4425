package io.pathdelay.kafka;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.text.PropertiesText;
import io.pathdelay.core.text.Text;
import io.pathdelay.core.text.TextFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** The operator's own properties for the Kafka client. They may hold secrets. */
record ClientProperties(Map<String, String> given) {
    static final ClientProperties NONE = new ClientProperties(Map.of());

    private static final Map<String, String> DEFAULTS = Map.of(
            "client.id", "pathdelay",
            // An instance that joins or leaves then disturbs only the partitions that move.
            "partition.assignment.strategy", CooperativeStickyAssignor.class.getName(),
            "allow.auto.create.topics", "false",
            "max.poll.records", "100",
            "fetch.min.bytes", "65536",
            "fetch.max.bytes", "16777216",
            "fetch.max.wait.ms", "250",
            "reconnect.backoff.max.ms", "10000",
            "metric.reporters", "");

    /** What the guarantees rest on. Pushing metrics would need the compressors that are left out. */
    private static final Map<String, String> FIXED = Map.of(
            "enable.auto.commit", "false",
            "auto.offset.reset", "none",
            "enable.metrics.push", "false",
            "key.deserializer", ByteArrayDeserializer.class.getName(),
            "value.deserializer", ByteArrayDeserializer.class.getName());

    private static final Map<String, String> OWN_SETTINGS = Map.of(
            "bootstrap.servers", KafkaSettings.SERVERS.key(),
            "group.id", KafkaSettings.GROUP.key(),
            "auto.offset.reset", KafkaSettings.BACKFILL.key());

    static ClientProperties read(Path file) {
        PropertiesText text;
        try {
            text = new PropertiesText(String.valueOf(file.getFileName()), TextFiles.read(file));
        } catch (IOException e) {
            throw new InvalidInputException("kafka.client.file: " + Text.causeOf(e), e);
        }
        Map<String, String> given = new HashMap<>();
        for (PropertiesText.Property property : text.properties()) {
            String key = property.key();
            if (OWN_SETTINGS.containsKey(key) || FIXED.containsKey(key)) {
                throw new InvalidInputException(text.placeOf(property) + ": remove " + key
                        + (OWN_SETTINGS.containsKey(key)
                                ? " and use the setting " + OWN_SETTINGS.get(key)
                                : ", which is fixed"));
            }
            given.put(key, property.value());
        }
        return new ClientProperties(Map.copyOf(given));
    }

    /** All that the consumer is created with. */
    Map<String, Object> complete(List<String> servers, String group) {
        Map<String, Object> all = new HashMap<>(DEFAULTS);
        if ("consumer".equalsIgnoreCase(given.get("group.protocol"))) {
            // Under that protocol the brokers assign, and the client refuses to be told how.
            all.remove("partition.assignment.strategy");
        }
        all.putAll(given);
        all.putAll(FIXED);
        all.put("bootstrap.servers", String.join(",", servers));
        all.put("group.id", group);
        return all;
    }

    boolean usesSasl() {
        return given.getOrDefault("security.protocol", "")
                .toUpperCase(Locale.ROOT)
                .startsWith("SASL");
    }

    @Override
    public String toString() {
        return given.size() + " client properties";
    }
}
