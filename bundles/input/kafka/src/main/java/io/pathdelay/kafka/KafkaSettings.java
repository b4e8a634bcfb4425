package io.pathdelay.kafka;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.config.Setting;
import io.pathdelay.core.text.Text;
import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The settings of the consumer. */
final class KafkaSettings {
    private static final Pattern SERVER = Pattern.compile("(\\[[\\p{XDigit}:.]+]|[\\w.-]+):(\\d{1,5})");
    private static final Pattern NAME = Pattern.compile("[\\w.-]{1,249}");

    static final Setting<List<String>> SERVERS = Setting.of(
            "kafka.servers",
            "",
            "Brokers to start from, as host:port; nothing is read without any",
            KafkaSettings::servers);
    static final Setting<List<String>> TOPICS = Setting.of(
            "kafka.topics",
            "OpenNMS.Sink.Telemetry-IPFIX",
            "The Sink topics of OpenNMS's IPFIX queues",
            KafkaSettings::topics);
    static final Setting<String> GROUP = Setting.of(
            "kafka.group",
            "pathdelay",
            "The consumer group that all instances share; never OpenNMS's own",
            KafkaSettings::name);
    static final Setting<String> CLIENT_FILE =
            Setting.text("kafka.client.file", "", "A file of Kafka client properties, such as those for SASL and TLS");
    static final Setting<Duration> BACKFILL =
            Setting.duration("kafka.backfill", "15m", "1s", "365d", "How far back a new consumer group starts");
    static final Setting<Duration> CHUNK_TIMEOUT = Setting.duration(
            "kafka.chunk.timeout", "5m", "1s", "1h", "How long the missing chunks of a batch are waited for");

    static final List<Setting<?>> ALL = List.of(SERVERS, TOPICS, GROUP, CLIENT_FILE, BACKFILL, CHUNK_TIMEOUT);

    private KafkaSettings() {}

    private static List<String> servers(String text) {
        List<String> servers = Text.items(text);
        for (String server : servers) {
            Matcher parts = SERVER.matcher(server);
            if (!parts.matches()) {
                throw new InvalidInputException(
                        Text.quoted(server) + " is not host:port, like kafka1.example.org:9092");
            }
            Text.wholeNumber(parts.group(2), 1, 65_535);
        }
        return servers;
    }

    private static List<String> topics(String text) {
        List<String> topics =
                Text.items(text).stream().map(KafkaSettings::name).distinct().toList();
        if (topics.isEmpty()) {
            throw new InvalidInputException("name at least one topic");
        }
        return topics;
    }

    private static String name(String text) {
        if (!NAME.matcher(text).matches()) {
            throw new InvalidInputException(Text.quoted(text) + " is not a name of letters, digits, '.', '_' and '-'");
        }
        return text;
    }
}
