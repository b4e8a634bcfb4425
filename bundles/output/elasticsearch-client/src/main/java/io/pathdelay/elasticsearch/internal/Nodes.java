package io.pathdelay.elasticsearch.internal;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.text.Text;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import org.apache.http.HttpHost;

/** Reads lists of nodes as OpenNMS does. A URL may hold a password, so no message repeats one. */
final class Nodes {
    private static final int DEFAULT_PORT = 9200;

    private Nodes() {}

    /** Like OpenNMS, this passes over a login or a path in a URL. */
    static List<HttpHost> parse(String urls) {
        return Text.items(urls).stream()
                .map(Nodes::uri)
                .map(Nodes::node)
                .distinct()
                .toList();
    }

    /** For our own setting, where it is not too late to say that a part would be passed over. */
    static List<HttpHost> parseStrictly(String urls) {
        for (String url : Text.items(urls)) {
            URI uri = uri(url);
            if (uri.getUserInfo() != null) {
                throw new InvalidInputException(
                        "a URL must not hold a login; use elasticsearch.user and elasticsearch.password");
            }
            if (uri.getPath().length() > 1) {
                throw new InvalidInputException(
                        "a URL must not have a path; write it like https://es1.example.org:9200");
            }
        }
        return parse(urls);
    }

    private static URI uri(String url) {
        try {
            URI uri = new URI(url.contains("://") ? url : "http://" + url);
            if (uri.getHost() != null
                    && uri.getPort() <= 0xffff
                    && uri.getScheme().matches("(?i)https?")) {
                return uri;
            }
        } catch (URISyntaxException e) {
            throw malformed();
        }
        throw malformed();
    }

    private static HttpHost node(URI uri) {
        return new HttpHost(uri.getHost(), uri.getPort() < 0 ? DEFAULT_PORT : uri.getPort(), uri.getScheme());
    }

    private static InvalidInputException malformed() {
        return new InvalidInputException(
                "not a list of URLs; write it like https://es1.example.org:9200, https://es2.example.org:9200");
    }
}
