package io.pathdelay.elasticsearch.internal;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.config.Setting;
import io.pathdelay.core.text.Text;
import java.time.Duration;
import java.util.List;
import org.apache.http.HttpHost;

/** The keys of {@code io.pathdelay.elasticsearch.cfg}. */
final class ClientSettings {
    static final Setting<List<HttpHost>> URL = Setting.of(
            "elasticsearch.url",
            "",
            "Elasticsearch's nodes, separated by commas; empty for OpenNMS's",
            Nodes::parseStrictly);
    static final Setting<String> USER = Setting.text("elasticsearch.user", "", "The user; empty for OpenNMS's login");
    static final Setting<String> PASSWORD =
            Setting.secret("elasticsearch.password", "The password of elasticsearch.user");
    static final Setting<String> INDEX_PREFIX = Setting.of(
            "elasticsearch.index.prefix",
            "",
            "What index names start with; empty for OpenNMS's indexPrefix",
            ClientSettings::indexPrefix);
    static final Setting<String> TRUST_FILE = Setting.text(
            "elasticsearch.trust.file",
            "",
            "PEM certificates or a trust store for https; empty for Java's trust store");
    static final Setting<String> TRUST_PASSWORD =
            Setting.secret("elasticsearch.trust.password", "The trust store's password");
    static final Setting<Duration> TIMEOUT =
            Setting.duration("elasticsearch.timeout", "30s", "1s", "10m", "How long a node may take to reply");

    static final List<Setting<?>> ALL = List.of(URL, USER, PASSWORD, INDEX_PREFIX, TRUST_FILE, TRUST_PASSWORD, TIMEOUT);

    private ClientSettings() {}

    /** A prefix goes into paths and patterns, where a comma or a star would reach other indices. */
    static String indexPrefix(String text) {
        if (!text.matches("([a-z0-9.][a-z0-9._-]{0,99})?")) {
            throw new InvalidInputException(
                    Text.quoted(text)
                            + " is not an index prefix; use lower-case letters, digits and . _ - and start with a letter or digit");
        }
        return text;
    }
}
