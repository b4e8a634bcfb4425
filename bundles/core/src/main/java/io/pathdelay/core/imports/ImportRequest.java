package io.pathdelay.core.imports;

import io.pathdelay.core.model.IpAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How to read a file.
 *
 * @param name what to call it in messages
 * @param profiles profiles to try before those configured for each exporter
 * @param exporter the node to assume for an IPFIX file, which holds no addresses; a packet capture ignores it
 */
public record ImportRequest(
        String name, List<String> profiles, @Nullable IpAddress exporter) {
    public ImportRequest {
        profiles = List.copyOf(profiles);
    }

    public static ImportRequest of(String name) {
        return new ImportRequest(name, List.of(), null);
    }
}
