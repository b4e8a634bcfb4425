package io.pathdelay.notify;

import io.pathdelay.core.alarms.AlarmChannel;
import io.pathdelay.core.config.Configuration;
import io.pathdelay.core.runtime.Component;
import io.pathdelay.core.runtime.Services;
import java.time.Clock;

/** Publishes Alertmanager and the webhook as channels for alarms. */
public final class NotifyComponent extends Component {
    private final Services services;
    private final Configuration configuration;

    public NotifyComponent(Services services, Configuration configuration) {
        this.services = services;
        this.configuration = configuration;
    }

    @Override
    protected void open() {
        NotifySettings settings = new NotifySettings();
        own(configuration.register(settings));
        own(services.publish(AlarmChannel.class, new Alertmanager(settings, Clock.systemUTC())));
        own(services.publish(AlarmChannel.class, new Webhook(settings)));
    }
}
