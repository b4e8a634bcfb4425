package io.pathdelay.web.internal;

import io.pathdelay.web.Reply;
import io.pathdelay.web.Request;
import io.pathdelay.web.Route;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Keeps another site from making a logged-in browser change anything. A browser sends the required media type across
 * sites only after a preflight, which nothing here grants; the headers that tell where a request began are a second bar.
 */
final class WriteGuard {
    private WriteGuard() {}

    static Optional<Reply> refusal(Request request, Route route) {
        if (request.onlyReads()) {
            return Optional.empty();
        }
        if (isFromAnotherSite(request.headers())) {
            return Optional.of(Reply.error(403, "Origin: a page of another site may not change anything here"));
        }
        String type = request.headers()
                .apply("Content-Type")
                .orElse("")
                .replaceFirst(";.*", "")
                .strip();
        if (!request.method().equals("DELETE") && !type.equalsIgnoreCase(route.bodyType())) {
            return Optional.of(Reply.error(415, "Content-Type: send the body as " + route.bodyType()));
        }
        return Optional.empty();
    }

    private static boolean isFromAnotherSite(Function<String, Optional<String>> headers) {
        Optional<String> site = headers.apply("Sec-Fetch-Site");
        if (site.isPresent()) {
            return !Set.of("same-origin", "none").contains(site.get());
        }
        return headers.apply("Origin")
                .map(origin -> origin.replaceFirst("^https?://", ""))
                .filter(origin -> Stream.of("Host", "X-Forwarded-Host")
                        .flatMap(name -> headers.apply(name).stream())
                        .noneMatch(origin::equalsIgnoreCase))
                .isPresent();
    }
}
