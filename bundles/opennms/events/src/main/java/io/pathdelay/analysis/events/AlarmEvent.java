package io.pathdelay.analysis.events;

import io.pathdelay.analysis.spi.AlarmNotice;
import io.pathdelay.core.text.Text;
import java.net.InetAddress;
import java.util.Date;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.opennms.integration.api.v1.model.EventParameter;
import org.opennms.integration.api.v1.model.InMemoryEvent;
import org.opennms.integration.api.v1.model.Severity;

/** A notice as an event. What it leaves null, OpenNMS takes from the definition or the clock. */
record AlarmEvent(AlarmNotice notice) implements InMemoryEvent {

    private record Named(String name, String value) implements EventParameter {

        @Override
        public String getName() {
            return name;
        }

        @Override
        public String getValue() {
            return value;
        }
    }

    @Override
    public String getUei() {
        return new Definition(notice.kind(), notice.cleared()).getUei();
    }

    @Override
    public String getSource() {
        return "pathdelay";
    }

    @Override
    public @Nullable InetAddress getInterface() {
        return notice.node() == null ? null : notice.node().toInetAddress();
    }

    @Override
    public @Nullable Integer getNodeId() {
        Long id = notice.nodeId();
        return id == null || id < 1 || id > Integer.MAX_VALUE ? null : id.intValue();
    }

    @Override
    public @Nullable String getService() {
        return null;
    }

    @Override
    public @Nullable Date getTime() {
        return null;
    }

    @Override
    public @Nullable Severity getSeverity() {
        return null;
    }

    @Override
    public List<EventParameter> getParameters() {
        return List.of(
                new Named("key", notice.key()),
                new Named("since", notice.since().toString()),
                new Named("summary", asText(notice.summary())));
    }

    @Override
    public Optional<String> getParameterValue(String name) {
        return getParametersByName(name).stream().map(EventParameter::getValue).findFirst();
    }

    @Override
    public List<EventParameter> getParametersByName(String name) {
        return getParameters().stream()
                .filter(parameter -> parameter.getName().equals(name))
                .toList();
    }

    /** OpenNMS shows a message as HTML and expands what stands between percent signs. A lone > is harmless. */
    private static String asText(String summary) {
        return Text.printable(summary)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;")
                .replace("%", "&#37;");
    }
}
