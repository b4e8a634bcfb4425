package io.pathdelay.analysis.events;

import io.pathdelay.core.alarms.AlarmChannel;
import io.pathdelay.core.alarms.AlarmMessage;
import io.pathdelay.core.runtime.Followed;
import io.pathdelay.core.runtime.Services;
import io.pathdelay.core.text.Text;
import java.io.IOException;
import org.opennms.integration.api.v1.events.EventForwarder;

/** Sends alarms to OpenNMS as events. */
public final class EventChannel implements AlarmChannel {

    private final Followed<EventForwarder> forwarder;

    public EventChannel(Services services) {
        this.forwarder = services.follow(EventForwarder.class);
    }

    @Override
    public String name() {
        return "events";
    }

    @Override
    public Readiness readiness() {
        return forwarder.get() == null ? Readiness.ELSEWHERE : Readiness.READY;
    }

    @Override
    public String describe() {
        return forwarder.get() == null
                ? "OpenNMS offers no EventForwarder here, as on a Sentinel, so Path Delay on the core sends the events"
                : "alarms go to OpenNMS";
    }

    @Override
    public boolean send(AlarmMessage message) throws IOException {
        EventForwarder target = forwarder.get();
        if (target == null) {
            throw new IOException("the EventForwarder has gone");
        }
        try {
            target.sendAsync(new AlarmEvent(message.notice()));
            return true;
        } catch (RuntimeException e) {
            throw new IOException("OpenNMS refuses events, which will be sent again: " + Text.causeOf(e), e);
        }
    }
}
