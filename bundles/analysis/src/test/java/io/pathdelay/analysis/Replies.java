package io.pathdelay.analysis;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.pathdelay.core.query.Parameters;
import io.pathdelay.core.runtime.Services;
import io.pathdelay.web.Route;
import java.io.IOException;
import java.io.InputStream;

/** Asks the published routes, as the web layer would. */
public final class Replies {

    private static final JsonMapper JSON = new JsonMapper();

    private Replies() {}

    /** Each parameter is written like {@code limit=10}. */
    public static JsonNode get(Services services, String path, String... parameters) throws IOException {
        Parameters all = Parameters.NONE;
        for (String parameter : parameters) {
            String[] pair = parameter.split("=", 2);
            all = all.with(pair[0], pair[1]);
        }
        Route route = services.follow(Route.class).all().stream()
                .filter(one -> one.path().equals(path) && one.method().equals("GET"))
                .findFirst()
                .orElseThrow();
        return JSON.readTree(route.handle(all, InputStream.nullInputStream()).body());
    }
}
