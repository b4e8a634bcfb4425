package io.pathdelay.collector.listen;

import io.pathdelay.core.WarningLog;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.model.IpPrefix;
import io.pathdelay.core.status.Counter;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.status.Tally;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decides, before a byte is parsed, whether a sender is heard (RFC 9951, section 8), and remembers who was not. */
public final class TrustedExporters {
    static final Counter UNTRUSTED_CONNECTIONS = Counter.problem(
            "untrustedConnections", "Connections closed unread; add the exporter to trusted.exporters if it is yours");

    private static final Logger LOG = LoggerFactory.getLogger(TrustedExporters.class);
    private static final int MAX_REMEMBERED = 1000;
    private static final int MAX_SHOWN = 10;

    private final Tally totals;
    private final WarningLog warnings = new WarningLog(LOG);

    /** The senders refused most recently, so that a scan cannot hide a router that keeps trying. */
    private final Map<IpAddress, Long> refusals = new LinkedHashMap<>(16, 0.75f, true);

    private volatile List<IpPrefix> trusted = List.of();
    private volatile AllowedNames allowedNames = AllowedNames.ANY;

    public TrustedExporters(Tally totals) {
        this.totals = totals;
    }

    public synchronized void trust(List<IpPrefix> prefixes, AllowedNames names) {
        allowedNames = names;
        trusted = List.copyOf(prefixes);
        refusals.keySet().removeIf(this::isTrusted);
    }

    AllowedNames allowedNames() {
        return allowedNames;
    }

    /** Counts a refusal under the given counter. */
    boolean admits(IpAddress sender, Counter refusal) {
        if (isTrusted(sender)) {
            return true;
        }
        totals.increment(refusal);
        remember(sender);
        return false;
    }

    public synchronized PartStatus status() {
        String summary = trusted.isEmpty()
                ? "No exporter is trusted"
                : "Trusts " + trusted.stream().map(IpPrefix::toString).collect(Collectors.joining(", "));
        Map<String, Long> gauges = Map.of("untrustedSenders", (long) refusals.size());
        if (refusals.isEmpty()) {
            return new PartStatus("trust", PartStatus.State.OK, summary, gauges);
        }
        String refused = refusals.entrySet().stream()
                .sorted(Map.Entry.<IpAddress, Long>comparingByValue().reversed())
                .limit(MAX_SHOWN)
                .map(entry -> entry.getKey() + " (" + entry.getValue() + ")")
                .collect(Collectors.joining(", "));
        return new PartStatus(
                "trust",
                PartStatus.State.WARNING,
                "Refused " + refused + (refusals.size() > MAX_SHOWN ? " and others" : "")
                        + "; add your own routers to trusted.exporters. " + summary,
                gauges);
    }

    private boolean isTrusted(IpAddress sender) {
        for (IpPrefix prefix : trusted) {
            if (prefix.contains(sender)) {
                return true;
            }
        }
        return false;
    }

    private synchronized void remember(IpAddress sender) {
        if (refusals.merge(sender, 1L, Long::sum) == 1) {
            warnings.warn("Refused " + sender + ", which is not in trusted.exporters");
        }
        if (refusals.size() > MAX_REMEMBERED) {
            refusals.remove(refusals.keySet().iterator().next());
        }
    }
}
