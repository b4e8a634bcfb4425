package io.pathdelay.kafka;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.config.Settings;
import io.pathdelay.core.text.Text;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** What to read and how: the settings, with the client's file as it was a moment ago. */
record Subscription(
        List<String> servers,
        List<String> topics,
        String group,
        Duration backfill,
        Duration chunkTimeout,
        ClientProperties client) {
    /** Where OpenNMS's group id comes from, if it is not the default. */
    private static final List<String> OPENNMS_GROUP_PROPERTIES = List.of(
            "org.opennms.instance.id",
            "org.opennms.core.ipc.sink.kafka.group.id",
            "org.opennms.core.ipc.kafka.group.id");

    /** Throws {@link InvalidInputException} for what cannot work, or must not. */
    static Subscription of(Settings settings, Path etc) {
        List<String> topics = settings.get(KafkaSettings.TOPICS);
        String group = settings.get(KafkaSettings.GROUP);
        if (groupsOfOpenNms(topics).anyMatch(group::equalsIgnoreCase)) {
            throw new InvalidInputException(
                    "kafka.group: " + Text.quoted(group)
                            + " is OpenNMS's own consumer group, and sharing it would take flows away from OpenNMS; use another name");
        }
        String file = settings.get(KafkaSettings.CLIENT_FILE);
        return new Subscription(
                settings.get(KafkaSettings.SERVERS),
                topics,
                group,
                settings.get(KafkaSettings.BACKFILL),
                settings.get(KafkaSettings.CHUNK_TIMEOUT),
                file.isEmpty() ? ClientProperties.NONE : ClientProperties.read(etc.resolve(file)));
    }

    /** The group is named after the instance, and so is the start of each topic. */
    private static Stream<String> groupsOfOpenNms(List<String> topics) {
        return Stream.concat(
                OPENNMS_GROUP_PROPERTIES.stream().map(key -> System.getProperty(key, "OpenNMS")),
                Stream.concat(
                        Stream.of("OpenNMS"), topics.stream().map(topic -> topic.replaceFirst("\\.Sink\\..*", ""))));
    }
}
