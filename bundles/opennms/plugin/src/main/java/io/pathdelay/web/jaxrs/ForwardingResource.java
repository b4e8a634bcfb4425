package io.pathdelay.web.jaxrs;

import io.pathdelay.web.Reply;
import io.pathdelay.web.Request;
import io.pathdelay.web.RestApi;
import java.io.InputStream;
import java.util.Optional;
import javax.ws.rs.core.HttpHeaders;
import javax.ws.rs.core.Response;
import javax.ws.rs.core.UriInfo;

/** Hands every request to the API. */
public final class ForwardingResource implements PathDelayResource {
    private final RestApi api;

    public ForwardingResource(RestApi api) {
        this.api = api;
    }

    @Override
    public Response get(String path, UriInfo uri, HttpHeaders headers) {
        return forward("GET", path, uri, headers, InputStream.nullInputStream());
    }

    @Override
    public Response post(String path, UriInfo uri, HttpHeaders headers, InputStream body) {
        return forward("POST", path, uri, headers, body);
    }

    @Override
    public Response put(String path, UriInfo uri, HttpHeaders headers, InputStream body) {
        return forward("PUT", path, uri, headers, body);
    }

    @Override
    public Response delete(String path, UriInfo uri, HttpHeaders headers) {
        return forward("DELETE", path, uri, headers, InputStream.nullInputStream());
    }

    private Response forward(String method, String path, UriInfo uri, HttpHeaders headers, InputStream body) {
        Reply reply = api.handle(new Request(
                method,
                path,
                uri.getRequestUri().getRawQuery(),
                name -> Optional.ofNullable(headers.getHeaderString(name)),
                body));
        Response.ResponseBuilder response = Response.status(reply.status()).entity(reply.body());
        reply.headers().forEach(response::header);
        return response.build();
    }
}
