package io.pathdelay.elasticsearch.internal;

import com.fasterxml.jackson.databind.JsonNode;
import io.pathdelay.core.text.Durations;
import io.pathdelay.core.text.Text;
import io.pathdelay.elasticsearch.ElasticsearchException;
import java.net.SocketTimeoutException;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLException;
import org.apache.http.HttpHost;

/** Puts failed requests into words for an operator. */
final class Failures {
    private static final int MAX_REASON = 400;

    private Failures() {}

    static ElasticsearchException ofSilence(Target target, Throwable failure) {
        String cause = Text.causeOf(failure) + "; check that it runs and can be reached";
        if (failure instanceof SSLException) {
            cause = "TLS failed: " + Text.causeOf(failure) + "; check the host name, and elasticsearch.trust.file";
        } else if (failure instanceof SocketTimeoutException || failure instanceof TimeoutException) {
            cause = "it took over " + Durations.format(target.timeout())
                    + "; check its load, or raise elasticsearch.timeout";
        }
        return new ElasticsearchException("No reply from Elasticsearch at " + target.urls() + ": " + cause);
    }

    static ElasticsearchException ofReply(HttpHost node, int status, JsonNode reply) {
        JsonNode error = reply.path("error");
        JsonNode root =
                error.path("root_cause").has(0) ? error.path("root_cause").path(0) : error;
        String type = root.path("type").asText();
        String cause = type.isEmpty()
                ? "not a reply that Elasticsearch gives; check the URL and any proxy"
                : reason(root) + " (" + type + ")";
        if (status == 401) {
            cause =
                    "the login was refused; check OpenNMS's credentials, or elasticsearch.user and elasticsearch.password";
        }
        return new ElasticsearchException("HTTP " + status + " from " + node.toURI() + ": " + cause, status, type);
    }

    /** A reason can quote a document, so it is cut short and made printable. */
    static String reason(JsonNode error) {
        String reason = error.path("reason").asText();
        return Text.printable(reason.length() > MAX_REASON ? reason.substring(0, MAX_REASON) + "..." : reason);
    }
}
