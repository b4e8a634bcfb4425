package io.pathdelay.analysis.events;

import io.pathdelay.analysis.spi.AlarmNotice;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.opennms.integration.api.v1.config.events.AlarmData;
import org.opennms.integration.api.v1.config.events.AlarmType;
import org.opennms.integration.api.v1.config.events.CollectionGroup;
import org.opennms.integration.api.v1.config.events.EventDefinition;
import org.opennms.integration.api.v1.config.events.LogMessage;
import org.opennms.integration.api.v1.config.events.LogMsgDestType;
import org.opennms.integration.api.v1.config.events.ManagedObject;
import org.opennms.integration.api.v1.config.events.Mask;
import org.opennms.integration.api.v1.config.events.Parameter;
import org.opennms.integration.api.v1.config.events.UpdateField;
import org.opennms.integration.api.v1.model.Severity;

/** One event, with its message and its alarm data. */
record Definition(AlarmNotice.Kind kind, boolean clears) implements EventDefinition, LogMessage, AlarmData {

    private static final int USUAL_PRIORITY = 1000;

    @Override
    public String getUei() {
        return "uei.opennms.org/pathdelay/" + name() + (clears ? "Cleared" : "");
    }

    @Override
    public String getLabel() {
        return "Path Delay: " + name().replaceAll("([A-Z])", " $1").toLowerCase(Locale.ROOT)
                + (clears ? ", cleared" : "");
    }

    @Override
    public Severity getSeverity() {
        return clears
                ? Severity.NORMAL
                : switch (kind) {
                    case OBJECTIVE -> Severity.MAJOR;
                    case SHIFT -> Severity.MINOR;
                    case PATH, CLOCK -> Severity.WARNING;
                };
    }

    @Override
    public String getDescription() {
        return "<p>%parm[summary]%</p><p>It began at %parm[since]%.</p>";
    }

    @Override
    public String getOperatorInstructions() {
        return clears
                ? "Nothing needs doing."
                : switch (kind) {
                    case OBJECTIVE ->
                        "In the Karaf shell, pathdelay:explain with the customer shows which hop is slow, and since when.";
                    case SHIFT -> "Look at the load and the queues of the interface that the hop leaves by.";
                    case PATH ->
                        "Check whether the reroute was meant. In the Karaf shell, pathdelay:changes shows every path that moved.";
                    case CLOCK ->
                        "Check PTP or NTP on the node. Until its clock is right, the hops next to it are wrong.";
                };
    }

    @Override
    public int getPriority() {
        return USUAL_PRIORITY;
    }

    @Override
    public LogMessage getLogMessage() {
        return this;
    }

    @Override
    public String getContent() {
        return "%parm[summary]%";
    }

    @Override
    public LogMsgDestType getDestination() {
        return LogMsgDestType.LOGNDISPLAY;
    }

    @Override
    public AlarmData getAlarmData() {
        return this;
    }

    /** It has no node id, which a record may gain or lose between raising and clearing. */
    @Override
    public String getReductionKey() {
        return "%uei%:%parm[key]%";
    }

    @Override
    public @Nullable String getClearKey() {
        return clears ? new Definition(kind, false).getUei() + ":%parm[key]%" : null;
    }

    @Override
    public AlarmType getType() {
        return clears ? AlarmType.RESOLUTION : AlarmType.PROBLEM;
    }

    @Override
    public boolean isAutoClean() {
        return false;
    }

    @Override
    public List<UpdateField> getUpdateFields() {
        return List.of();
    }

    @Override
    public @Nullable ManagedObject getManagedObject() {
        return null;
    }

    @Override
    public @Nullable Mask getMask() {
        return null;
    }

    @Override
    public List<Parameter> getParameters() {
        return List.of();
    }

    @Override
    public List<CollectionGroup> getCollectionGroup() {
        return List.of();
    }

    private String name() {
        return switch (kind) {
            case OBJECTIVE -> "objectiveBreached";
            case SHIFT -> "delayShift";
            case PATH -> "pathChange";
            case CLOCK -> "clockFault";
        };
    }
}
