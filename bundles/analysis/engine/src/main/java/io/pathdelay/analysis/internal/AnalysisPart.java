package io.pathdelay.analysis.internal;

import io.pathdelay.analysis.change.Change;
import io.pathdelay.analysis.engine.Analyser;
import io.pathdelay.analysis.engine.Tuning;
import io.pathdelay.analysis.path.LinkProfile;
import io.pathdelay.analysis.path.PathProfile;
import io.pathdelay.analysis.report.Questions;
import io.pathdelay.core.Binding;
import io.pathdelay.core.Registration;
import io.pathdelay.core.config.Configuration;
import io.pathdelay.core.names.Names;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.web.Route;
import java.time.Clock;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The analysis with its settings and routes. */
public final class AnalysisPart {

    private final Configuration configuration;
    private final Binding<DelayStore> store = new Binding<>();
    private final Tuning tuning = new Tuning();
    private final Questions questions;
    private final List<Registration> registrations = new ArrayList<>();

    public AnalysisPart(Configuration configuration, Names names) {
        this.configuration = configuration;
        Clock clock = Clock.system(ZoneId.systemDefault());
        questions = new Questions(new Analyser(store, tuning, clock), names, clock);
    }

    public void start() {
        registrations.add(configuration.register(tuning));
    }

    public void stop() {
        registrations.forEach(Registration::close);
    }

    public void bindStore(DelayStore added) {
        store.bind(added);
    }

    public void unbindStore(@Nullable DelayStore removed) {
        store.unbind(removed);
    }

    public Questions questions() {
        return questions;
    }

    public Route route(String path) {
        return new Get(
                path,
                switch (path) {
                    case "paths" ->
                        parameters -> {
                            Questions.Answer<PathProfile> answer = questions.paths(parameters);
                            return answer.views().paths(answer.page(), answer.step());
                        };
                    case "links" ->
                        parameters -> {
                            Questions.Answer<LinkProfile> answer = questions.links(parameters);
                            return answer.views().links(answer.page(), answer.step());
                        };
                    case "changes" ->
                        parameters -> {
                            Questions.Answer<Change> answer = questions.changes(parameters);
                            return answer.views().changes(answer.page());
                        };
                    default -> throw new IllegalArgumentException(path);
                });
    }
}
