package io.pathdelay.analysis.internal;

import io.pathdelay.analysis.inventory.LinksFile;
import io.pathdelay.analysis.network.Network;
import io.pathdelay.analysis.network.UnknownWiring;
import io.pathdelay.analysis.report.Naming;
import io.pathdelay.analysis.report.Wording;
import io.pathdelay.core.names.NameSource;
import io.pathdelay.core.status.PartStatus;
import java.util.Map;

/** The part {@code wiring} of the status: how many links the last check for alarms knew, and what would show the rest. */
final class WiringStatus {

    private static final String PART = "wiring";

    private final LinksFile file;
    private final NameSource names;
    private volatile PartStatus found = status("not checked yet", 0, 0);

    WiringStatus(LinksFile file, NameSource names) {
        this.file = file;
        this.names = names;
    }

    void update(Network network) {
        UnknownWiring unknown = UnknownWiring.of(network, new Naming(names)::node);
        int links = network.wiring().links().size() - unknown.interfaces();
        found = status(
                unknown.interfaces() == 0 ? Wording.count(links, "link") : unknown.advice(),
                links,
                unknown.interfaces());
    }

    /** Unknown wiring is no fault, since passport mode has none. */
    PartStatus status() {
        PartStatus last = found;
        return file.problem()
                .map(problem -> new PartStatus(PART, PartStatus.State.WARNING, problem, last.gauges()))
                .orElse(last);
    }

    private static PartStatus status(String summary, long links, long unwired) {
        return new PartStatus(
                PART, PartStatus.State.OK, summary, Map.of("knownLinks", links, "unwiredInterfaces", unwired));
    }
}
