package io.pathdelay.notify;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.alarms.AlarmMessage;
import io.pathdelay.core.config.Configurable;
import io.pathdelay.core.config.Setting;
import io.pathdelay.core.config.Settings;
import io.pathdelay.core.text.Text;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Optional;

/** Where notifications go. */
final class NotifySettings implements Configurable {
    static final Setting<List<URI>> ALERTMANAGERS = Setting.of(
            "notify.alertmanager.url",
            "",
            "Alertmanager's address, like http://localhost:9093; for a cluster, those of all members",
            text -> Text.items(text).stream().map(NotifySettings::url).toList());
    static final Setting<String> ALERTMANAGER_AUTHORIZATION =
            authorization("notify.alertmanager.authorization", "Alertmanager");

    /** Secret, because such an address often holds a token. */
    static final Setting<Optional<URI>> WEBHOOK = new Setting<>(
            "notify.webhook.url",
            "",
            "An address that gets each raise and clear as JSON",
            text -> text.isBlank() ? Optional.empty() : Optional.of(url(text)),
            true);

    static final Setting<String> WEBHOOK_AUTHORIZATION = authorization("notify.webhook.authorization", "the webhook");
    static final Setting<URI> DASHBOARD = Setting.of(
            "notify.dashboard.url",
            "http://127.0.0.1:8181/pathdelay/",
            "The dashboard's address as readers reach it, for the link in each notification",
            NotifySettings::url);

    private volatile Settings settings = Settings.DEFAULTS;

    <T> T get(Setting<T> setting) {
        return settings.get(setting);
    }

    /** The alarm's view in the dashboard. */
    String linkTo(AlarmMessage message) {
        return get(DASHBOARD).toString().replaceFirst("\\?.*", "") + "?view=alarms&alarm=" + message.alarmId();
    }

    @Override
    public String pid() {
        return "io.pathdelay.notify";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(ALERTMANAGERS, ALERTMANAGER_AUTHORIZATION, WEBHOOK, WEBHOOK_AUTHORIZATION, DASHBOARD);
    }

    @Override
    public void apply(Settings changed) {
        settings = changed;
    }

    private static Setting<String> authorization(String key, String receiver) {
        return new Setting<>(
                key,
                "",
                "The Authorization header for " + receiver + ", like Bearer and a token",
                text -> {
                    if (!text.matches("[ -~]*")) {
                        throw new InvalidInputException("a header is one line of ASCII");
                    }
                    return text;
                },
                true);
    }

    private static URI url(String text) {
        try {
            URI url = new URI(Text.trim(text));
            if (url.getUserInfo() != null) {
                throw new InvalidInputException("an address must hold no login; use the authorization setting");
            }
            if (url.getHost() != null
                    && url.getPort() <= 65_535
                    && String.valueOf(url.getScheme()).matches("(?i)https?")) {
                return url;
            }
        } catch (URISyntaxException e) {
            // Refused below, like any other text that is no such address.
        }
        throw new InvalidInputException(Text.quoted(text) + " is not an address like https://host:port/path");
    }
}
