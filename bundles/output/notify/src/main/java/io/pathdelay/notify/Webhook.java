package io.pathdelay.notify;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.pathdelay.analysis.spi.AlarmNotice;
import io.pathdelay.core.alarms.AlarmChannel;
import io.pathdelay.core.alarms.AlarmMessage;
import io.pathdelay.core.text.Text;
import java.io.IOException;
import java.net.URI;
import java.util.Objects;

/** Posts each raise and clear to one address. */
final class Webhook implements AlarmChannel {
    private final NotifySettings settings;

    Webhook(NotifySettings settings) {
        this.settings = settings;
    }

    @Override
    public String name() {
        return "webhook";
    }

    @Override
    public Readiness readiness() {
        return settings.get(NotifySettings.WEBHOOK).isPresent() ? Readiness.READY : Readiness.OFF;
    }

    @Override
    public String describe() {
        return settings.get(NotifySettings.WEBHOOK)
                .map(url -> "alarms go to " + url.getAuthority())
                .orElse("off until notify.webhook.url is set");
    }

    @Override
    public boolean send(AlarmMessage message) throws IOException {
        AlarmNotice notice = message.notice();
        JsonNode body = JsonNodeFactory.instance
                .objectNode()
                .put("version", 1)
                .put("id", message.id())
                .put("alarm", message.alarmId())
                .put("state", notice.cleared() ? "cleared" : "raised")
                .put("kind", Text.camelCase(notice.kind()))
                .put("time", message.time().toString())
                .put("since", notice.since().toString())
                .put("summary", notice.summary())
                .put("node", Objects.toString(notice.node(), null))
                .put("objective", message.objective())
                .put("url", settings.linkTo(message));
        URI url = settings.get(NotifySettings.WEBHOOK).orElseThrow(() -> new IOException("it was switched off"));
        return JsonPost.send(url, settings.get(NotifySettings.WEBHOOK_AUTHORIZATION), body);
    }
}
