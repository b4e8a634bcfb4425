package io.pathdelay.notify;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.pathdelay.analysis.spi.AlarmNotice;
import io.pathdelay.core.alarms.AlarmChannel;
import io.pathdelay.core.alarms.AlarmMessage;
import io.pathdelay.core.text.Text;
import java.io.IOException;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Sends alarms to every member of an Alertmanager cluster, which removes the duplicates. */
final class Alertmanager implements AlarmChannel {
    /** Open alarms are repeated every minute, so only a long silence of ours resolves one. */
    private static final Duration VALID_FOR = Duration.ofMinutes(15);

    private final NotifySettings settings;
    private final Clock clock;
    private volatile List<String> failures = List.of();

    Alertmanager(NotifySettings settings, Clock clock) {
        this.settings = settings;
        this.clock = clock;
    }

    @Override
    public String name() {
        return "alertmanager";
    }

    @Override
    public Readiness readiness() {
        if (members().isEmpty()) {
            return Readiness.OFF;
        }
        return failures.isEmpty() ? Readiness.READY : Readiness.DEGRADED;
    }

    @Override
    public String describe() {
        if (members().isEmpty()) {
            return "off until notify.alertmanager.url is set";
        }
        return "alarms go to " + members().stream().map(URI::getAuthority).collect(Collectors.joining(", "))
                + failures.stream().map(failure -> "; " + failure).collect(Collectors.joining());
    }

    @Override
    public boolean send(AlarmMessage message) throws IOException {
        return post(List.of(message));
    }

    @Override
    public boolean needsRepeats() {
        return true;
    }

    /** Also posts an empty list, so that a wrong address shows before the first alarm. */
    @Override
    public void repeat(List<AlarmMessage> open) throws IOException {
        if (!post(open)) {
            throw new IOException("Alertmanager refuses the open alarms; its log has the cause");
        }
    }

    private boolean post(List<AlarmMessage> messages) throws IOException {
        ArrayNode alerts = JsonNodeFactory.instance.arrayNode();
        messages.forEach(message -> fill(alerts.addObject(), message));
        List<URI> members = members();
        List<String> failed = new ArrayList<>();
        boolean taken = false;
        for (URI member : members) {
            URI url = URI.create(member.toString().replaceFirst("(/api/v2/alerts)?/*$", "") + "/api/v2/alerts");
            try {
                taken |= JsonPost.send(url, settings.get(NotifySettings.ALERTMANAGER_AUTHORIZATION), alerts);
            } catch (IOException e) {
                failed.add(Text.causeOf(e));
            }
        }
        boolean allFailed = failed.size() == members.size();
        failures = allFailed ? List.of() : List.copyOf(failed);
        if (allFailed) {
            throw new IOException(String.join("; ", failed));
        }
        return taken;
    }

    /** The labels identify an alert, so a clear must have those of its raise. */
    private void fill(ObjectNode alert, AlarmMessage message) {
        AlarmNotice notice = message.notice();
        ObjectNode labels = alert.putObject("labels")
                .put(
                        "alertname",
                        switch (notice.kind()) {
                            case OBJECTIVE -> "PathDelayObjectiveBreached";
                            case SHIFT -> "PathDelayShift";
                            case PATH -> "PathDelayPathChange";
                            case CLOCK -> "PathDelayClockFault";
                        })
                .put("severity", notice.kind() == AlarmNotice.Kind.OBJECTIVE ? "critical" : "warning")
                .put("alarm", message.alarmId());
        Optional.ofNullable(notice.node()).ifPresent(node -> labels.put("node", node.toString()));
        Optional.ofNullable(message.objective()).ifPresent(objective -> labels.put("objective", objective));
        alert.putObject("annotations")
                .put("summary", notice.summary())
                .put("since", notice.since().toString());
        Instant end = notice.cleared() ? message.time() : clock.instant().plus(VALID_FOR);
        alert.put("startsAt", message.raised().toString())
                .put("endsAt", end.toString())
                .put("generatorURL", settings.linkTo(message));
    }

    private List<URI> members() {
        return settings.get(NotifySettings.ALERTMANAGERS);
    }
}
