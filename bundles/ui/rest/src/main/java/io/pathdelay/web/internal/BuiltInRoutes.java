package io.pathdelay.web.internal;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.imports.ImportRequest;
import io.pathdelay.core.imports.Importer;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.names.NameSource;
import io.pathdelay.core.query.Parameters;
import io.pathdelay.core.query.QueryParser;
import io.pathdelay.core.runtime.Followed;
import io.pathdelay.core.runtime.Services;
import io.pathdelay.core.status.Monitor;
import io.pathdelay.core.store.DelayQuery;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.core.store.RecordQuery;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.text.Text;
import io.pathdelay.core.view.DelayViews;
import io.pathdelay.core.view.StatusViews;
import io.pathdelay.core.view.Tree;
import io.pathdelay.web.Reply;
import io.pathdelay.web.Route;
import java.io.IOException;
import java.io.InputStream;
import java.time.Clock;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;

/** The routes that need no other feature. */
final class BuiltInRoutes {
    private static final int MAX_NAME_LENGTH = 255;
    private static final Duration IMPORTER_WAIT = Duration.ofSeconds(15);

    private final Followed<DelayStore> stores;
    private final Followed<Importer> importers;
    private final Monitor monitor;
    private final NameSource names;
    private final QueryParser parser;

    private interface Handler {
        Reply handle(Parameters parameters, InputStream body) throws IOException;
    }

    private interface Answer {
        Reply get() throws IOException;
    }

    private record BuiltIn(String method, String path, String bodyType, Handler handler) implements Route {
        BuiltIn(String method, String path, Handler handler) {
            this(method, path, "application/octet-stream", handler);
        }

        @Override
        public Reply handle(Parameters parameters, InputStream body) throws IOException {
            return handler.handle(parameters, body);
        }
    }

    BuiltInRoutes(Services services, Monitor monitor, NameSource names) {
        this.stores = services.follow(DelayStore.class);
        this.importers = services.follow(Importer.class);
        this.monitor = monitor;
        this.names = names;
        this.parser = new QueryParser(names, Clock.system(ZoneId.systemDefault()));
    }

    List<Route> all() {
        Search search = new Search(monitor, names);
        return List.of(
                new BuiltIn("GET", "delay", (parameters, body) -> delay(parameters)),
                new BuiltIn("GET", "records", (parameters, body) -> records(parameters)),
                new BuiltIn("POST", "imports", this::importFile),
                new BuiltIn("POST", "access", "application/json", bare(this::access)),
                new BuiltIn("GET", "search", (parameters, body) -> Reply.ok(search.answer(parameters))),
                new BuiltIn("GET", "status", bare(() -> Reply.ok(StatusViews.status(monitor.report(), names)))),
                new BuiltIn("GET", "metrics", bare(() -> Metrics.of(monitor.report(), names))),
                new BuiltIn("GET", "openapi.json", bare(OpenApi::describe)));
    }

    private Reply delay(Parameters parameters) throws StoreException {
        DelayQuery query = parser.delay(parameters);
        return Reply.ok(DelayViews.delay(query, store().aggregate(query), names));
    }

    private Reply records(Parameters parameters) throws StoreException {
        RecordQuery query = parser.records(parameters);
        return Reply.ok(DelayViews.records(query, store().records(query), names));
    }

    /** Only those who may write get this far, so a page can learn whether to offer its forms. */
    private Reply access() {
        return Reply.ok(new Tree().put("imports", importers.get() != null));
    }

    /** For a route that takes no parameters. */
    private static Handler bare(Answer answer) {
        return (parameters, body) -> {
            parameters.allowOnly(List.of());
            return answer.get();
        };
    }

    private Reply importFile(Parameters parameters, InputStream body) throws IOException {
        parameters.allowOnly(List.of("profile", "name", "exporter"));
        ImportRequest request = new ImportRequest(
                parameters.one("name", BuiltInRoutes::fileName).orElse("upload"),
                parameters.items("profile", profile -> profile),
                parameters.one("exporter", IpAddress::parse).orElse(null));
        return Reply.ok(StatusViews.imported(importer().importStream(body, request, Importer.Progress.NONE)));
    }

    private static String fileName(String text) {
        if (text.isBlank() || text.length() > MAX_NAME_LENGTH) {
            throw new InvalidInputException("give from 1 to " + MAX_NAME_LENGTH + " characters");
        }
        return Text.printable(Text.trim(text));
    }

    private DelayStore store() throws StoreException {
        DelayStore store = stores.get();
        if (store == null) {
            throw new StoreException(
                    "No store is running. It may still be starting; else install the feature pathdelay-elasticsearch or pathdelay-duckdb");
        }
        return store;
    }

    /** Waits a little, because a script may upload as soon as the server answers. */
    private Importer importer() throws IOException {
        long start = System.nanoTime();
        try {
            while (System.nanoTime() - start < IMPORTER_WAIT.toNanos()) {
                Importer importer = importers.get();
                if (importer != null) {
                    return importer;
                }
                Thread.sleep(100);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("The server is stopping", e);
        }
        throw new IOException("Importing needs a store and the feature pathdelay-collector");
    }
}
