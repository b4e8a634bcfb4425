package io.pathdelay.analysis.internal;

import io.pathdelay.analysis.alarm.AlarmComponent;
import io.pathdelay.analysis.engine.Analyser;
import io.pathdelay.analysis.engine.AnalysisSettings;
import io.pathdelay.analysis.engine.ServiceLevels;
import io.pathdelay.analysis.inventory.LinksFile;
import io.pathdelay.analysis.report.AnalysisQueries;
import io.pathdelay.analysis.report.ChangeReplies;
import io.pathdelay.analysis.report.Explainer;
import io.pathdelay.analysis.report.Figures;
import io.pathdelay.analysis.report.LinkReplies;
import io.pathdelay.analysis.report.PathReplies;
import io.pathdelay.analysis.report.ReadRoute;
import io.pathdelay.analysis.wiring.Inventory;
import io.pathdelay.core.config.Configuration;
import io.pathdelay.core.names.NameSource;
import io.pathdelay.core.names.Names;
import io.pathdelay.core.runtime.Component;
import io.pathdelay.core.runtime.Followed;
import io.pathdelay.core.runtime.Services;
import io.pathdelay.core.status.Monitor;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.core.topology.LinkDelays;
import io.pathdelay.core.topology.Topology;
import io.pathdelay.core.topology.TopologySource;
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
        AnalysisSettings settings = new AnalysisSettings();
        own(configuration.register(settings));
        LinksFile file = new LinksFile(configuration.folder(), names);
        own(file.start());
        Followed<TopologySource> hosts = services.follow(TopologySource.class);
        Inventory.Source inventory = exporters -> {
            TopologySource host = hosts.get();
            return new Inventory(file.edges(), host == null ? Topology.NONE : host.topology(exporters));
        };
        Analyser analyser = new Analyser(services.follow(DelayStore.class), inventory, settings, clock);
        WiringStatus wiring = new WiringStatus(file, names);
        analyser.observe(wiring::update);
        own(monitor.register(wiring::status));

        AnalysisQueries queries = new AnalysisQueries(analyser, names, clock);
        Explainer explainer = new Explainer(analyser, settings, names, clock);
        own(services.publish(AnalysisQueries.class, queries));
        own(services.publish(Explainer.class, explainer));
        own(services.publish(LinkDelays.class, new ServiceLevels(analyser, Figures::id)));
        route("paths", parameters -> PathReplies.of(queries.paths(parameters)));
        route("links", parameters -> LinkReplies.of(queries.links(parameters)));
        route("changes", parameters -> ChangeReplies.of(queries.changes(parameters)));
        route("explain", parameters -> explainer.explain(parameters).tree());

        AlarmComponent alarms =
                new AlarmComponent(services, configuration.folder(), monitor, analyser, settings, names, clock);
        alarms.start();
        own(alarms::close);
    }

    private void route(String path, ReadRoute.Answerer answerer) {
        own(services.publish(Route.class, new ReadRoute(path, answerer)));
    }
}
