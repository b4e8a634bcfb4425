package io.pathdelay.elasticsearch.internal;

import io.pathdelay.core.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Collectors;
import org.apache.http.HttpHost;

/** What OpenNMS's flow writer is set to. A value is read when it is asked for, so one that is overridden may be bad. */
final class OpenNmsSettings {
    static final String PID = "org.opennms.features.flows.persistence.elastic";
    private static final String DEFAULT_URL = "http://localhost:9200";

    private final Placeholders placeholders;
    private final Optional<Map<String, String>> properties;

    OpenNmsSettings(Host host, Placeholders placeholders) throws IOException {
        this.placeholders = placeholders;
        // The file comes first: it is there before Configuration Admin has read it, and its placeholders are intact.
        Path file = host.etc().resolve(PID + ".cfg");
        properties = Files.exists(file) ? Optional.of(read(file)) : host.configuration(PID);
    }

    /** Empty where OpenNMS is absent or has no settings for flows. */
    List<HttpHost> nodes() {
        try {
            return properties.isEmpty() ? List.of() : Nodes.parse(value("elasticUrl", DEFAULT_URL));
        } catch (InvalidInputException e) {
            throw e.at("elasticUrl in " + PID + ".cfg");
        }
    }

    String indexPrefix() {
        return value("indexPrefix", "");
    }

    Optional<Login> globalLogin() {
        String user = value("globalElasticUser", "");
        return user.isEmpty() ? Optional.empty() : Optional.of(new Login(user, value("globalElasticPassword", "")));
    }

    private String value(String key, String byDefault) {
        return placeholders.fillAll(
                key, properties.map(all -> all.get(key)).orElse(byDefault).strip());
    }

    private static Map<String, String> read(Path file) throws IOException {
        Properties properties = new Properties();
        try (InputStream in = Files.newInputStream(file)) {
            properties.load(in);
        }
        return properties.stringPropertyNames().stream().collect(Collectors.toMap(key -> key, properties::getProperty));
    }
}
