package io.pathdelay.analysis.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.pathdelay.analysis.spi.AlarmNotice;
import io.pathdelay.core.internal.MemoryMonitor;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.status.PartStatus;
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

    private final MemoryMonitor monitor = new MemoryMonitor();
    private final EventSender sender = new EventSender(monitor);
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
    void theSecondEventClearsTheAlarmOfTheFirst(AlarmNotice.Kind kind) {
        sender.bind(this);
        sender.start();
        sender.onAlarm(notice(kind, false, "slow"));
        sender.onAlarm(notice(kind, true, "well"));
        await().until(() -> events.size() == 2);
        sender.stop();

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
    void alarmsWaitWithinABoundUntilOpenNmsTakesThem() {
        for (int i = 0; i <= EventSender.MAX_WAITING; i++) {
            sender.onAlarm(notice(AlarmNotice.Kind.PATH, false, "number " + i));
        }
        sender.send();
        assertThat(sender.status().summary()).contains("no EventForwarder");
        sender.bind(this);
        refusing = true;
        sender.send();
        assertThat(sender.status().summary()).contains("the queue is full");
        refusing = false;
        sender.send();
        assertThat(sender.status().state()).isEqualTo(PartStatus.State.OK);
        assertThat(events).hasSize(EventSender.MAX_WAITING);
        assertThat(events.get(0).getParameterValue("summary")).contains("number 0");
        assertThat(monitor.report().counters()).containsEntry(EventSender.DROPPED, 1L);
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
