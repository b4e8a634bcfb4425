package io.pathdelay.analysis.alarm;

import io.pathdelay.analysis.spi.AlarmListener;
import io.pathdelay.analysis.spi.AlarmState;
import io.pathdelay.core.alarms.AlarmChannel;
import io.pathdelay.core.config.Configuration;
import io.pathdelay.core.runtime.Component;
import io.pathdelay.core.runtime.Services;
import io.pathdelay.core.status.Monitor;
import java.time.Clock;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Runs an {@link Announcer} for each channel that is published. */
public final class AnnouncerComponent extends Component {

    private final Services services;
    private final Configuration configuration;
    private final Monitor monitor;

    public AnnouncerComponent(Services services, Configuration configuration, Monitor monitor) {
        this.services = services;
        this.configuration = configuration;
        this.monitor = monitor;
    }

    @Override
    protected void open() {
        AlarmState state =
                new PreferredState(new StateFiles(configuration.folder()), services.follow(AlarmState.class));
        List<Announcer> announcers = new CopyOnWriteArrayList<>();
        own(services.publish(AlarmListener.class, notice -> announcers.forEach(Announcer::wake)));
        own(services.watch(AlarmChannel.class, channel -> {
            Announcer announcer = new Announcer(channel, state, monitor, Clock.systemUTC());
            announcer.start();
            announcers.add(announcer);
            return () -> {
                announcers.remove(announcer);
                announcer.close();
            };
        }));
    }
}
