package io.pathdelay.core.status;

import java.util.Map;

/**
 * How one part of the plugin is doing.
 *
 * @param name like {@code store}
 * @param summary one line; unless the state is OK, the cause and the cure
 * @param gauges figures that go up and down, like {@code storePendingRecords}; names are unique across parts
 */
public record PartStatus(String name, State state, String summary, Map<String, Long> gauges) {
    public enum State {
        OK,
        /** Working, or waiting for something outside the plugin, but an operator should look. */
        WARNING,
        /** The plugin itself cannot do its job. */
        FAULT
    }

    public PartStatus(String name, State state, String summary) {
        this(name, state, summary, Map.of());
    }
}
