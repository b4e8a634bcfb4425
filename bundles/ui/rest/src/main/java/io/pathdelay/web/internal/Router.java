package io.pathdelay.web.internal;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.WarningLog;
import io.pathdelay.core.names.NameSource;
import io.pathdelay.core.query.Parameters;
import io.pathdelay.core.runtime.Followed;
import io.pathdelay.core.runtime.Services;
import io.pathdelay.core.status.Monitor;
import io.pathdelay.core.text.Text;
import io.pathdelay.web.Reply;
import io.pathdelay.web.Request;
import io.pathdelay.web.RestApi;
import io.pathdelay.web.Route;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds a request's route, and turns whatever goes wrong into a reply. */
public final class Router implements RestApi {
    private static final Logger LOG = LoggerFactory.getLogger(Router.class);

    private final WarningLog warnings = new WarningLog(LOG);
    private final List<Route> builtIn;
    private final Followed<Route> added;

    public Router(Services services, Monitor monitor, NameSource names) {
        this.builtIn = new BuiltInRoutes(services, monitor, names).all();
        this.added = services.follow(Route.class);
    }

    @Override
    public Reply handle(Request request) {
        try {
            return route(request);
        } catch (InvalidInputException e) {
            return Reply.error(400, Text.causeOf(e));
        } catch (IOException e) {
            return Reply.error(503, Text.causeOf(e)).withHeader("Retry-After", "5");
        } catch (RuntimeException e) {
            warnings.warn("A request for " + Text.quoted(request.path()) + " failed", e);
            return Reply.error(500, "The request failed; karaf.log has the cause");
        }
    }

    private Reply route(Request request) throws IOException {
        List<Route> routes = new ArrayList<>(builtIn);
        routes.addAll(added.all());
        String path = request.path().replaceAll("^/|/$", "");
        List<Route> onPath =
                routes.stream().filter(route -> route.path().equals(path)).toList();
        if (onPath.isEmpty()) {
            return Reply.error(404, Text.quoted(path) + " is not a resource; use " + listed(routes, Route::path));
        }
        String method = request.onlyReads() ? "GET" : request.method();
        Route route = onPath.stream()
                .filter(found -> found.method().equals(method))
                .findFirst()
                .orElse(null);
        if (route == null) {
            String allowed = listed(onPath, Route::method);
            return Reply.error(405, path + " takes " + allowed).withHeader("Allow", allowed);
        }
        Optional<Reply> refusal = WriteGuard.refusal(request, route);
        return refusal.isPresent() ? refusal.get() : route.handle(parameters(request.query()), request.body());
    }

    private static String listed(List<Route> routes, Function<Route, String> part) {
        return routes.stream().map(part).distinct().sorted().collect(Collectors.joining(", "));
    }

    private static Parameters parameters(@Nullable String query) {
        return query == null
                ? Parameters.NONE
                : Parameters.of(Stream.of(query.split("&", -1))
                        .filter(pair -> !pair.isEmpty())
                        .map(Router::decode)
                        .toList());
    }

    private static Map.Entry<String, String> decode(String pair) {
        String[] parts = pair.split("=", 2);
        try {
            return Map.entry(
                    URLDecoder.decode(parts[0], StandardCharsets.UTF_8),
                    parts.length == 1 ? "" : URLDecoder.decode(parts[1], StandardCharsets.UTF_8));
        } catch (IllegalArgumentException e) {
            throw new InvalidInputException(Text.quoted(pair) + " is not URL-encoded; write % as %25", e);
        }
    }
}
