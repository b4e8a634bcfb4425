package io.pathdelay.web.servlet;

import io.pathdelay.web.Reply;
import io.pathdelay.web.Request;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** HTTP Basic authentication (RFC 7617): {@code viewer} reads, and {@code admin} reads and writes. */
final class BasicLogin {
    private static final Pattern BASIC = Pattern.compile("Basic +(\\S+) *", Pattern.CASE_INSENSITIVE);

    private final Realm realm;

    BasicLogin(Realm realm) {
        this.realm = realm;
    }

    Optional<Reply> refusal(Request request) {
        Set<String> roles =
                request.headers().apply("Authorization").flatMap(this::rolesOf).orElse(null);
        if (roles == null) {
            return Optional.of(Reply.error(401, "Log in with a name and password from etc/users.properties")
                    .withHeader("WWW-Authenticate", "Basic realm=\"Path Delay\", charset=\"UTF-8\""));
        }
        if (roles.contains("admin") || (request.onlyReads() && roles.contains("viewer"))) {
            return Optional.empty();
        }
        return Optional.of(
                Reply.error(403, "This needs the role " + (request.onlyReads() ? "viewer or admin" : "admin")));
    }

    private Optional<Set<String>> rolesOf(String authorization) {
        Matcher basic = BASIC.matcher(authorization);
        String[] login = (basic.matches() ? decode(basic.group(1)) : "").split(":", 2);
        return login.length == 2 && !login[1].isEmpty() ? realm.rolesOf(login[0], login[1]) : Optional.empty();
    }

    private static String decode(String base64) {
        try {
            return new String(Base64.getDecoder().decode(base64), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            return "";
        }
    }
}
