package io.pathdelay.elasticsearch.internal;

import com.fasterxml.jackson.databind.JsonNode;
import io.pathdelay.core.text.Durations;
import io.pathdelay.core.text.Text;
import io.pathdelay.elasticsearch.ElasticsearchException;
import java.net.SocketTimeoutException;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import org.apache.http.HttpHost;

/** Puts failed requests into words for an operator. */
final class RequestErrors {
    private static final int MAX_REASON = 400;

    private RequestErrors() {}

    static ElasticsearchException ofSilence(ConnectionSettings target, Throwable failure) {
        String cause = Text.causeOf(failure) + "; check that it runs and can be reached";
        if (failure instanceof SSLException) {
            cause = "TLS failed: " + Text.causeOf(failure) + "; check the host name, and elasticsearch.trust.file";
        } else if (failure instanceof SocketTimeoutException || failure instanceof TimeoutException) {
            cause = "it took over " + Durations.format(target.timeout())
                    + "; check its load, or raise elasticsearch.timeout";
        }
        return new ElasticsearchException("No reply from Elasticsearch at " + target.urls() + ": " + cause);
    }

    static ElasticsearchException ofReply(ConnectionSettings target, HttpHost node, int status, JsonNode reply) {
        JsonNode error = reply.path("error");
        JsonNode root = error.path("root_cause").has(0) ? error.at("/root_cause/0") : error;
        String type = root.path("type").asText();
        String cause = reason(root) + " (" + type + ")";
        if (status == 401) {
            cause = "the login was refused; check OpenNMS's credentials, or elasticsearch.user and"
                    + " elasticsearch.password" + target.vaultAdvice();
        } else if (type.isEmpty()) {
            cause = "not a reply that Elasticsearch gives; check the URL and any proxy";
        }
        return new ElasticsearchException("HTTP " + status + " from " + node.toURI() + ": " + cause, status, type);
    }

    /** A reason can quote a document, so it is cut short and made printable. */
    static String reason(JsonNode error) {
        String reason = Stream.of(error.path("reason"), error.at("/caused_by/reason"))
                .map(text -> text.asText(""))
                .filter(text -> !text.isEmpty())
                .distinct()
                .collect(Collectors.joining(": "));
        return Text.printable(reason.length() > MAX_REASON ? reason.substring(0, MAX_REASON) + "..." : reason);
    }
}
