package io.pathdelay.web.servlet;

import io.pathdelay.web.Reply;
import io.pathdelay.web.Request;
import io.pathdelay.web.RestApi;
import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import javax.servlet.http.HttpServlet;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;

/** Hands the requests of those who have logged in to the API. */
final class RestServlet extends HttpServlet {
    private static final long MAX_UNREAD_BYTES = 64L << 20;

    private final RestApi api;
    private final BasicLogin login;

    RestServlet(RestApi api, Realm realm) {
        this.api = api;
        this.login = new BasicLogin(realm);
    }

    @Override
    protected void service(HttpServletRequest http, HttpServletResponse response) throws IOException {
        Request request = new Request(
                http.getMethod(),
                Objects.requireNonNullElse(http.getPathInfo(), ""),
                http.getQueryString(),
                name -> Optional.ofNullable(http.getHeader(name)),
                http.getInputStream());
        Reply reply = login.refusal(request).orElseGet(() -> api.handle(request));
        // A client that is cut off in mid-upload reports a broken connection, and never shows the reply.
        request.body().skip(MAX_UNREAD_BYTES);
        response.setStatus(reply.status());
        reply.headers().forEach(response::setHeader);
        response.setContentLength(reply.body().length);
        response.getOutputStream().write(reply.body());
    }
}
