package io.pathdelay.analysis.internal;

import io.pathdelay.analysis.alarm.Alarms;
import io.pathdelay.analysis.alarm.Measurement;
import io.pathdelay.analysis.alarm.Objectives;
import io.pathdelay.analysis.alarm.PreferredState;
import io.pathdelay.analysis.alarm.StateFiles;
import io.pathdelay.analysis.alarm.Watcher;
import io.pathdelay.analysis.change.Change;
import io.pathdelay.analysis.engine.Analyser;
import io.pathdelay.analysis.engine.Tuning;
import io.pathdelay.analysis.path.LinkProfile;
import io.pathdelay.analysis.path.PathProfile;
import io.pathdelay.analysis.report.Explainer;
import io.pathdelay.analysis.report.Questions;
import io.pathdelay.core.Binding;
import io.pathdelay.core.Registration;
import io.pathdelay.core.config.Configuration;
import io.pathdelay.core.names.NameSource;
import io.pathdelay.core.names.Names;
import io.pathdelay.core.status.Monitor;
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
    private final Monitor monitor;
    private final Binding<DelayStore> store = new Binding<>();
    private final Tuning tuning = new Tuning();
    private final PreferredState state;
    private final Questions questions;
    private final Explainer explainer;
    private final Objectives objectives;
    private final Watcher watcher;
    private final List<Registration> registrations = new ArrayList<>();

    public AnalysisPart(Configuration configuration, Monitor monitor, Names names) {
        this(configuration, monitor, names, Clock.system(ZoneId.systemDefault()));
    }

    AnalysisPart(Configuration configuration, Monitor monitor, NameSource names, Clock clock) {
        this.configuration = configuration;
        this.monitor = monitor;
        Analyser analyser = new Analyser(store, tuning, clock);
        // Not in data/, which an upgrade of OpenNMS clears: the alarms that were open then would never clear.
        state = new PreferredState(new StateFiles(configuration.folder()));
        questions = new Questions(analyser, names, clock);
        explainer = new Explainer(analyser, tuning, names, clock);
        objectives = new Objectives(state, analyser, names, clock);
        watcher = new Watcher(
                new Alarms(state, analyser, objectives, tuning, names), analyser, tuning, monitor.totals(), clock);
    }

    public void start() {
        registrations.add(configuration.register(tuning));
        registrations.add(watcher.start());
        registrations.add(monitor.register(watcher::status));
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

    public Explainer explainer() {
        return explainer;
    }

    public Objectives objectives() {
        return objectives;
    }

    public Watcher watcher() {
        return watcher;
    }

    public PreferredState state() {
        return state;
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
                    case "explain" ->
                        parameters -> explainer.explain(parameters).tree();
                    case "alarms" -> parameters -> watcher.tree(watcher.list(parameters));
                    case "objectives" ->
                        parameters -> {
                            parameters.allowOnly(List.of());
                            return Measurement.tree(objectives.list());
                        };
                    default -> throw new IllegalArgumentException(path);
                });
    }
}
