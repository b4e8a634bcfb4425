package io.pathdelay.web;

import io.pathdelay.core.query.Parameters;
import java.io.IOException;
import java.io.InputStream;

/** One method on one path. Publish it as a service to add it to the API. */
public interface Route {
    /** GET, which must change nothing, or POST, PUT or DELETE. */
    String method();

    /** Like {@code delay}. */
    String path();

    /** The media type that a POST or PUT must have. Never one that an HTML form can send: any site could use that. */
    default String bodyType() {
        return "application/octet-stream";
    }

    /** An {@code InvalidInputException} gives status 400 and an {@link IOException} 503, each with its message. */
    Reply handle(Parameters parameters, InputStream body) throws IOException;
}
