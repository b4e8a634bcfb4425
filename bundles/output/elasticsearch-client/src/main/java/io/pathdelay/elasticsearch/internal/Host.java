package io.pathdelay.elasticsearch.internal;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** What the container around us can tell of OpenNMS's settings, beyond its files. */
public interface Host {
    /** The folder of the .cfg files. */
    Path etc();

    /** A configuration that Configuration Admin holds. */
    default Optional<Map<String, String>> configuration(String pid) {
        return Optional.empty();
    }

    /** The {@code username}, the {@code password} or an attribute in OpenNMS's secure vault, under {@code _oia_<alias>}. */
    default Optional<String> secret(String alias, String key) {
        return Optional.empty();
    }
}
