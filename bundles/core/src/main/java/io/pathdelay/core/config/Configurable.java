package io.pathdelay.core.config;

import java.util.List;

/** A part of the plugin that has settings. */
public interface Configurable {
    /** Its file is {@code etc/<pid>.cfg}. No dashes: Karaf takes them for a factory configuration. */
    String pid();

    List<Setting<?>> settings();

    /**
     * Puts settings in force. Calls do not overlap.
     *
     * @throws InvalidInputException if they cannot work, as with a port that is taken; the earlier ones must then still
     *     be in force. If that happens at the start, the same settings are offered again every few seconds.
     */
    void apply(Settings settings);
}
