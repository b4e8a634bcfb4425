package io.pathdelay.analysis.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pathdelay.analysis.spi.AlarmNotice;
import io.pathdelay.core.alarms.AlarmChannel;
import io.pathdelay.core.alarms.AlarmMessage;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.runtime.LocalServices;
import io.pathdelay.core.runtime.Services;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.opennms.integration.api.v1.config.events.AlarmType;
import org.opennms.integration.api.v1.config.events.EventDefinition;
import org.opennms.integration.api.v1.events.EventForwarder;
import org.opennms.integration.api.v1.model.InMemoryEvent;

class EventsTest implements EventForwarder {

    private final Services services = new LocalServices();
    private final EventChannel channel = new EventChannel(services);
    private final List<InMemoryEvent> events = new CopyOnWriteArrayList<>();
    private boolean refusing;

    @Override
    public void sendAsync(InMemoryEvent event) {
        if (refusing) {
            throw new IllegalStateException("the queue is full");
        }
        events.add(event);
    }

    @Override
    public void sendSync(InMemoryEvent event) {
        throw new AssertionError("It would wait for every listener of OpenNMS");
    }

    @ParameterizedTest
    @EnumSource(AlarmNotice.Kind.class)
    void theSecondEventClearsTheAlarmOfTheFirst(AlarmNotice.Kind kind) throws IOException {
        services.publish(EventForwarder.class, this);
        channel.send(message(kind, false, "slow"));
        channel.send(message(kind, true, "well"));

        EventDefinition problem = definitionOf(events.get(0));
        EventDefinition resolution = definitionOf(events.get(1));
        assertThat(problem.getAlarmData().getType()).isEqualTo(AlarmType.PROBLEM);
        assertThat(resolution.getAlarmData().getType()).isEqualTo(AlarmType.RESOLUTION);
        assertThat(expand(resolution.getAlarmData().getClearKey(), events.get(1)))
                .isEqualTo(expand(problem.getAlarmData().getReductionKey(), events.get(0)))
                .endsWith(":abc123");
        assertThat(expand(problem.getDescription(), events.get(0)))
                .isEqualTo("<p>slow</p><p>It began at 1970-01-01T00:00:00Z.</p>");
        assertThat(events.get(0).getNodeId()).isEqualTo(7);
        assertThat(events.get(0).getInterface().getHostAddress()).isEqualTo("192.0.2.1");
    }

    @Test
    void namesStayText() {
        InMemoryEvent event = new AlarmEvent(notice(AlarmNotice.Kind.SHIFT, false, "<b id=\"x\">%nodelabel%\n& > b"));
        assertThat(expand(definitionOf(event).getLogMessage().getContent(), event))
                .startsWith("&lt;b id=&quot;x&quot;>&#37;nodelabel&#37;")
                .endsWith("&amp; > b")
                .doesNotContain("\n");
    }

    @Test
    void withoutAForwarderOrWithAFullOneTheEventIsLeftForLater() {
        assertThat(channel.readiness()).isEqualTo(AlarmChannel.Readiness.ELSEWHERE);
        services.publish(EventForwarder.class, this);
        assertThat(channel.readiness()).isEqualTo(AlarmChannel.Readiness.READY);
        refusing = true;
        assertThatThrownBy(() -> channel.send(message(AlarmNotice.Kind.PATH, false, "moved")))
                .isInstanceOf(IOException.class)
                .hasMessageContaining("the queue is full");
    }

    private static AlarmMessage message(AlarmNotice.Kind kind, boolean cleared, String summary) {
        return new AlarmMessage("abc123-0", notice(kind, cleared, summary), Instant.EPOCH, Instant.EPOCH, null);
    }

    private static AlarmNotice notice(AlarmNotice.Kind kind, boolean cleared, String summary) {
        return new AlarmNotice(kind, "abc123", cleared, Instant.EPOCH, summary, IpAddress.parse("192.0.2.1"), 7L);
    }

    private static EventDefinition definitionOf(InMemoryEvent event) {
        List<EventDefinition> matching = new EventDefinitions()
                .getEventDefinitions().stream()
                        .filter(definition -> definition.getUei().equals(event.getUei()))
                        .toList();
        assertThat(matching).hasSize(1);
        return matching.get(0);
    }

    private static String expand(String template, InMemoryEvent event) {
        return Pattern.compile("%parm\\[(\\w+)]%")
                .matcher(template.replace("%uei%", event.getUei()))
                .replaceAll(found -> Matcher.quoteReplacement(
                        event.getParameterValue(found.group(1)).orElseThrow()));
    }
}
