package io.pathdelay.web;

import java.io.InputStream;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One HTTP request.
 *
 * @param path what follows {@code /rest/pathdelay}
 * @param query the query string, still encoded
 * @param headers finds a header by its name in any letter case
 */
public record Request(
        String method,
        String path,
        @Nullable String query,
        Function<String, Optional<String>> headers,
        InputStream body) {
    public boolean onlyReads() {
        return method.equals("GET") || method.equals("HEAD");
    }
}
