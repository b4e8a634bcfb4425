package io.pathdelay.notify;

import com.fasterxml.jackson.databind.JsonNode;
import io.pathdelay.core.text.Text;
import java.io.IOException;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Posts JSON. Java 17's newer HTTP client cannot be closed, and its thread would keep this bundle loaded. */
final class JsonPost {
    private static final int TIMEOUT_MILLIS = 5000;

    /** These are about the message itself, so sending it again cannot help. */
    private static final Set<Integer> REFUSALS = Set.of(400, 413, 422);

    private static final Logger LOG = LoggerFactory.getLogger(JsonPost.class);

    private JsonPost() {}

    /** False if the receiver refuses this body for good. A failure names only the host, as the path may be secret. */
    static boolean send(URI url, String authorization, JsonNode body) throws IOException {
        int status;
        byte[] bytes = body.toString().getBytes(StandardCharsets.UTF_8);
        HttpURLConnection connection = (HttpURLConnection) url.toURL().openConnection();
        try {
            connection.setConnectTimeout(TIMEOUT_MILLIS);
            connection.setReadTimeout(TIMEOUT_MILLIS);
            connection.setInstanceFollowRedirects(false);
            connection.setDoOutput(true);
            connection.setRequestProperty("Content-Type", "application/json");
            connection.setRequestProperty("Connection", "close");
            if (!authorization.isEmpty()) {
                connection.setRequestProperty("Authorization", authorization);
            }
            try (OutputStream out = connection.getOutputStream()) {
                out.write(bytes);
            }
            status = connection.getResponseCode();
        } catch (IOException e) {
            throw new IOException(url.getAuthority() + " cannot be reached (" + Text.causeOf(e) + ")", e);
        } finally {
            connection.disconnect();
        }
        if (REFUSALS.contains(status)) {
            LOG.warn("{} refused a notification with HTTP {}", url.getAuthority(), status);
            return false;
        }
        if (status / 100 != 2) {
            throw new IOException(url.getAuthority() + " answers HTTP " + status
                    + (status >= 500 ? "" : "; check the address and the authorization"));
        }
        return true;
    }
}
