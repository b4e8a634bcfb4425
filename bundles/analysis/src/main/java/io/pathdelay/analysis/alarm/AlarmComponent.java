package io.pathdelay.analysis.alarm;

import io.pathdelay.analysis.engine.Analyser;
import io.pathdelay.analysis.engine.AnalysisSettings;
import io.pathdelay.analysis.engine.ServiceLevels;
import io.pathdelay.analysis.report.Figures;
import io.pathdelay.analysis.report.ReadRoute;
import io.pathdelay.analysis.service.ServiceReports;
import io.pathdelay.analysis.spi.AlarmListener;
import io.pathdelay.analysis.spi.AlarmState;
import io.pathdelay.core.names.NameSource;
import io.pathdelay.core.runtime.Component;
import io.pathdelay.core.runtime.Services;
import io.pathdelay.core.status.Monitor;
import io.pathdelay.web.Route;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;

/** Runs the checks for alarms, and publishes the objectives and the alarms. */
public final class AlarmComponent extends Component {

    private final Services services;
    private final Path folder;
    private final Monitor monitor;
    private final Analyser analyser;
    private final AnalysisSettings settings;
    private final NameSource names;
    private final Clock clock;

    /** @param folder for the state. Not data/, which an upgrade of OpenNMS clears: open alarms would never clear */
    public AlarmComponent(
            Services services,
            Path folder,
            Monitor monitor,
            Analyser analyser,
            AnalysisSettings settings,
            NameSource names,
            Clock clock) {
        this.services = services;
        this.folder = folder;
        this.monitor = monitor;
        this.analyser = analyser;
        this.settings = settings;
        this.names = names;
        this.clock = clock;
    }

    @Override
    protected void open() {
        AlarmState state = new PreferredState(new StateFiles(folder), services.follow(AlarmState.class));
        Objectives objectives = new Objectives(state, analyser, names, clock);
        AlarmChecker checker = new AlarmChecker(
                new Alarms(state, analyser, objectives, settings, names),
                analyser,
                settings,
                services.follow(AlarmListener.class),
                monitor.totals(),
                clock);
        own(checker.start());
        own(monitor.register(checker::status));
        own(services.publish(Objectives.class, objectives));
        own(services.publish(AlarmChecker.class, checker));
        own(services.publish(
                Route.class, new ReadRoute("alarms", parameters -> checker.tree(checker.list(parameters), names))));
        own(services.publish(Route.class, new ReadRoute("objectives", parameters -> {
            parameters.allowOnly(List.of());
            return objectives.tree(objectives.list());
        })));
        own(services.publish(Route.class, new ObjectiveRoutes.Put(objectives)));
        own(services.publish(Route.class, new ObjectiveRoutes.Delete(objectives)));

        ServiceReports reports = new ServiceReports(objectives, new ServiceLevels(analyser, Figures::id), names, clock);
        own(services.publish(ServiceReports.class, reports));
        own(services.publish(
                Route.class,
                new ReadRoute("report", parameters -> reports.report(parameters).tree())));
    }
}
