package io.pathdelay.web.servlet;

import static java.util.Objects.requireNonNull;

import io.pathdelay.core.text.Text;
import io.pathdelay.web.Reply;
import io.pathdelay.web.Request;
import io.pathdelay.web.RestApi;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.zip.CRC32;

/** The dashboard's page and what it loads. Nothing else in the bundle can be reached. */
final class DashboardFiles implements RestApi {
    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
            + "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
    private static final Map<String, String> TYPES = Map.of(
            "/index.html", "text/html",
            "/icon.svg", "image/svg+xml",
            "/page.css", "text/css",
            "/style.css", "text/css",
            "/page.js", "text/javascript",
            "/pathdelay.es.js", "text/javascript");

    @Override
    public Reply handle(Request request) {
        if (!request.onlyReads()) {
            return Reply.error(405, "The dashboard takes GET").withHeader("Allow", "GET");
        }
        if (request.path().isEmpty()) {
            // Relative, so that it holds behind a proxy.
            return Reply.of(302, "text/plain", new byte[0])
                    .withHeader("Location", "pathdelay/" + (request.query() == null ? "" : "?" + request.query()));
        }
        String name = request.path().equals("/") ? "/index.html" : request.path();
        String type = TYPES.get(name);
        if (type == null) {
            return Reply.error(404, "The dashboard is at /pathdelay/");
        }
        try (InputStream in = DashboardFiles.class.getResourceAsStream("/dashboard" + name)) {
            return file(request, type, requireNonNull(in, name).readAllBytes());
        } catch (IOException e) {
            return Reply.error(503, Text.causeOf(e));
        }
    }

    private static Reply file(Request request, String type, byte[] content) {
        CRC32 checksum = new CRC32();
        checksum.update(content);
        String tag = "\"" + Long.toHexString(checksum.getValue()) + "\"";
        boolean known =
                request.headers().apply("If-None-Match").filter(tag::equals).isPresent();
        return Reply.of(known ? 304 : 200, type + "; charset=utf-8", known ? new byte[0] : content)
                .withHeader("ETag", tag)
                .withHeader("Cache-Control", "private, no-cache")
                .withHeader("Content-Security-Policy", POLICY)
                .withHeader("Referrer-Policy", "same-origin");
    }
}
