package io.pathdelay.analysis.events;

import io.pathdelay.analysis.spi.AlarmNotice;
import java.util.List;
import java.util.stream.Stream;
import org.opennms.integration.api.v1.config.events.EventConfExtension;
import org.opennms.integration.api.v1.config.events.EventDefinition;

/** For each kind of alarm, the event that raises it and the one that clears it. */
public final class EventDefinitions implements EventConfExtension {

    @Override
    public List<EventDefinition> getEventDefinitions() {
        return Stream.of(AlarmNotice.Kind.values())
                .<EventDefinition>flatMap(kind -> Stream.of(new Definition(kind, false), new Definition(kind, true)))
                .toList();
    }
}
