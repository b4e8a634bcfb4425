package io.pathdelay.doctor;

import io.pathdelay.core.format.Formats;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.status.ClockNote;
import io.pathdelay.core.status.Counter;
import io.pathdelay.core.status.Counters;
import io.pathdelay.core.status.ExporterCounters;
import io.pathdelay.core.status.Notes;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.status.StatusReport;
import io.pathdelay.core.text.Durations;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Follows one exporter's records from their arrival to the flow documents. */
final class ExporterCheck {
    private static final Duration SILENCE = Duration.ofMinutes(15);
    private static final int MAX_NAMED_ROUTERS = 10;

    /** Counters whose meaning a finding of its own gives, for as long as it holds. */
    private static final Set<Counter> EXPLAINED = Set.of(
            ExporterCounters.WITHOUT_RAW_VALUES,
            ExporterCounters.PROFILE_OFF_RECORDS,
            ExporterCounters.WITHOUT_ADDRESSES,
            ExporterCounters.WITHOUT_WEIGHT,
            Counters.SUSPECT_RECORDS,
            ExporterCounters.DOCUMENT_NOT_FOUND);

    private final StatusReport.Exporter exporter;
    private final List<Finding> findings = new ArrayList<>();

    private ExporterCheck(StatusReport.Exporter exporter) {
        this.exporter = exporter;
    }

    /** @param routers those that have been heard from through this exporter */
    static List<Finding> of(StatusReport.Exporter exporter, List<IpAddress> routers, Instant now) {
        ExporterCheck check = new ExporterCheck(exporter);
        check.arrival(now);
        exporter.notes().forEach(check::note);
        check.delay();
        check.weight();
        check.documents();
        check.relay(routers);
        exporter.counters().forEach((counter, count) -> {
            if (counter.problem() && count > 0 && !EXPLAINED.contains(counter)) {
                check.findings.add(Finding.of(counter, count));
            }
        });
        return check.findings;
    }

    private void arrival(Instant now) {
        Duration silence = Duration.between(exporter.lastSeen(), now);
        if (silence.compareTo(SILENCE) > 0 && !exporter.notes().containsKey(Notes.IMPORT)) {
            warn(
                    "Nothing has come for " + Durations.format(Duration.ofMinutes(silence.toMinutes())),
                    "Check that the router still exports, and that its messages reach this machine");
        }
        if (count(Counters.FLOW_RECORDS) == 0) {
            warn(
                    "No flow record has been read",
                    count(ExporterCounters.NOT_IPFIX) + count(ExporterCounters.NETFLOW_9_MESSAGES) > 0
                            ? "It sends NetFlow, which has no delay; set it to IPFIX (version 10)"
                            : "Check that a flow monitor is attached to an interface with traffic");
        }
    }

    private void note(String topic, String text) {
        if (topic.startsWith(Notes.PROFILE)) {
            warn(
                    text,
                    "If that is what it runs, add \"" + exporter.address() + " "
                            + topic.substring(Notes.PROFILE.length())
                            + "\" to exporter.profiles with pathdelay:config");
            return;
        }
        switch (topic) {
            case Notes.RAW_VALUES ->
                warn(
                        text + ", so OpenNMS drops their delay",
                        "Set includeRawMessage on the IPFIX parser that "
                                + "receives them, on the core or on each Minion of that location: pathdelay:setup shows how");
            case ClockNote.TOPIC ->
                warn(
                        text + ", so its records do not show under the present time",
                        "Synchronise the router and this machine with NTP or PTP");
            case Notes.TEMPLATE -> warn(text, "Wait for the router's next template, or shorten its template interval");
            case Notes.UNLISTED_RELAY ->
                warn(
                        text,
                        "If you trust it to name them, add " + exporter.address() + " to relays with pathdelay:config");
            case Notes.IMPORT -> findings.add(Finding.ok(text));
            default -> warn(text, null);
        }
    }

    private void delay() {
        long withDelay = count(Counters.DELAY_RECORDS);
        long readable = count(Counters.FLOW_RECORDS)
                - count(ExporterCounters.WITHOUT_RAW_VALUES)
                - count(ExporterCounters.PROFILE_OFF_RECORDS)
                - count(ExporterCounters.UNUSABLE_DELAY_RECORDS);
        if (withDelay > 0) {
            // A biflow gives a record for each direction.
            long records = Math.max(withDelay, count(Counters.FLOW_RECORDS));
            findings.add(
                    Finding.ok(Formats.count(withDelay) + " of " + Formats.count(records) + " records carry delay"));
        } else if (exporter.relay() != null && count(ExporterCounters.PROFILE_OFF_RECORDS) > 0) {
            warn(
                    "Its records seem to carry delay under a profile that is off",
                    "Turn it on for its relay, " + exporter.relay());
        } else if (count(ExporterCounters.UNMEASURED_RECORDS) > 0) {
            warn(
                    "Its records have delay fields, but no measurement in them",
                    "Check that the first node stamps this traffic (IOAM or Alternate Marking), and that this one measures it");
        } else if (readable > 0) {
            warn(
                    "Its records have no delay elements",
                    "Add elements 530 to 533 and packetDeltaCount (2) to the router's flow "
                            + "record; if it uses other numbers, add a profile");
        } else if (findings.stream().allMatch(finding -> finding.state() == PartStatus.State.OK)) {
            warn("No record with delay has been read yet", "Wait for its next export");
        }
        if (count(Counters.SUSPECT_RECORDS) > 0) {
            warn(
                    Formats.count(count(Counters.SUSPECT_RECORDS))
                            + " records have an impossible delay, mostly a sign that clocks are apart",
                    "Synchronise this node with the encapsulating one; pathdelay:records --suspect shows each reason");
        }
    }

    private void weight() {
        long without = count(ExporterCounters.WITHOUT_WEIGHT);
        if (without > 0) {
            warn(
                    Formats.count(without) + " records lack a weight: they have no packet count, so in a mean a flow"
                            + " of one packet counts as much as one of a million",
                    "Add packetDeltaCount (2) to the router's flow record");
        }
    }

    private void relay(List<IpAddress> routers) {
        if (!routers.isEmpty()) {
            String named = routers.stream()
                    .limit(MAX_NAMED_ROUTERS)
                    .map(String::valueOf)
                    .collect(Collectors.joining(", "));
            int more = routers.size() - MAX_NAMED_ROUTERS;
            findings.add(Finding.ok("It is the relay of " + named + (more > 0 ? " and " + more + " more" : "")
                    + "; its counts include theirs"));
        }
    }

    private void documents() {
        if (count(ExporterCounters.WITHOUT_ADDRESSES) > 0) {
            warn(
                    Formats.count(count(ExporterCounters.WITHOUT_ADDRESSES))
                            + " records lack a source or destination address: OpenNMS writes "
                            + "no document for them, and loses the rest of their batch",
                    "Add both addresses to the flow record, or export it to the plugin's own listener (pathdelay-collector)");
        }
        if (count(ExporterCounters.ENRICHED) > 0) {
            findings.add(
                    Finding.ok(Formats.count(count(ExporterCounters.ENRICHED)) + " flow documents have its delay"));
        }
        if (count(ExporterCounters.DOCUMENT_NOT_FOUND) > 0) {
            warn(
                    "The flow documents of " + Formats.count(count(ExporterCounters.DOCUMENT_NOT_FOUND))
                            + " records were not found",
                    "Check that OpenNMS stores this exporter's flows in the same cluster and under the same index prefix, that no "
                            + "mangle script changes them, and that enrichment.patience exceeds the indices' refresh interval");
        }
    }

    private void warn(String finding, @Nullable String advice) {
        findings.add(Finding.warning(finding, advice));
    }

    private long count(Counter counter) {
        return exporter.count(counter.name());
    }
}
