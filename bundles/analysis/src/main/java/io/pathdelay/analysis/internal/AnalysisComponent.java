package io.pathdelay.analysis.internal;

import io.pathdelay.analysis.alarm.AlarmComponent;
import io.pathdelay.analysis.change.Change;
import io.pathdelay.analysis.engine.Analyser;
import io.pathdelay.analysis.engine.Tuning;
import io.pathdelay.analysis.path.LinkProfile;
import io.pathdelay.analysis.path.PathProfile;
import io.pathdelay.analysis.report.Explainer;
import io.pathdelay.analysis.report.Questions;
import io.pathdelay.analysis.report.ReadRoute;
import io.pathdelay.core.Binding;
import io.pathdelay.core.config.Configuration;
import io.pathdelay.core.names.NameSource;
import io.pathdelay.core.names.Names;
import io.pathdelay.core.runtime.Component;
import io.pathdelay.core.runtime.Services;
import io.pathdelay.core.status.Monitor;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.web.Route;
import java.time.Clock;
import java.time.ZoneId;

/** Runs the analysis and its alarms, and publishes their routes and what this bundle's commands need. */
public final class AnalysisComponent extends Component {

    private final Services services;
    private final Configuration configuration;
    private final Monitor monitor;
    private final NameSource names;
    private final Clock clock;

    public AnalysisComponent(Services services, Configuration configuration, Monitor monitor, Names names) {
        this(services, configuration, monitor, names, Clock.system(ZoneId.systemDefault()));
    }

    public AnalysisComponent(
            Services services, Configuration configuration, Monitor monitor, NameSource names, Clock clock) {
        this.services = services;
        this.configuration = configuration;
        this.monitor = monitor;
        this.names = names;
        this.clock = clock;
    }

    @Override
    protected void open() {
        Tuning tuning = new Tuning();
        own(configuration.register(tuning));
        Binding<DelayStore> store = new Binding<>();
        own(services.watch(DelayStore.class, found -> {
            store.bind(found);
            return () -> store.unbind(found);
        }));
        Analyser analyser = new Analyser(store, tuning, clock);

        Questions questions = new Questions(analyser, names, clock);
        Explainer explainer = new Explainer(analyser, tuning, names, clock);
        own(services.publish(Questions.class, questions));
        own(services.publish(Explainer.class, explainer));
        route("paths", parameters -> {
            Questions.Answer<PathProfile> answer = questions.paths(parameters);
            return answer.views().paths(answer.page(), answer.step());
        });
        route("links", parameters -> {
            Questions.Answer<LinkProfile> answer = questions.links(parameters);
            return answer.views().links(answer.page(), answer.step());
        });
        route("changes", parameters -> {
            Questions.Answer<Change> answer = questions.changes(parameters);
            return answer.views().changes(answer.page());
        });
        route("explain", parameters -> explainer.explain(parameters).tree());

        AlarmComponent alarms =
                new AlarmComponent(services, configuration.folder(), monitor, analyser, tuning, names, clock);
        alarms.start();
        own(alarms::close);
    }

    private void route(String path, ReadRoute.Answerer answerer) {
        own(services.publish(Route.class, new ReadRoute(path, answerer)));
    }
}
