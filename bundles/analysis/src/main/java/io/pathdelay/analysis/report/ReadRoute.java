package io.pathdelay.analysis.report;

import io.pathdelay.core.query.Parameters;
import io.pathdelay.core.view.Tree;
import io.pathdelay.web.Reply;
import io.pathdelay.web.Route;
import java.io.IOException;
import java.io.InputStream;

/** A route that only reads. */
public record ReadRoute(String path, Answerer answerer) implements Route {

    public interface Answerer {
        Tree answer(Parameters parameters) throws IOException;
    }

    @Override
    public String method() {
        return "GET";
    }

    @Override
    public Reply handle(Parameters parameters, InputStream body) throws IOException {
        return Reply.ok(answerer.answer(parameters));
    }
}
