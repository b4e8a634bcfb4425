package io.pathdelay.doctor;

import io.pathdelay.core.format.Formats;
import io.pathdelay.core.status.ClockNote;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.status.StatusReport;
import io.pathdelay.core.text.Durations;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Follows one exporter's records from their arrival to the flow documents. */
final class ExporterCheck {
    private static final Duration SILENCE = Duration.ofMinutes(15);
    private static final String PROFILE_TOPIC = "profile:";

    /** Counters whose meaning a finding of its own gives, for as long as it holds. */
    private static final Set<String> EXPLAINED = Set.of(
            "recordsWithoutRawValues",
            "profileOffRecords",
            "recordsWithoutAddresses",
            "suspectRecords",
            "documentNotFoundRecords");

    private final StatusReport.Exporter exporter;
    private final List<Finding> findings = new ArrayList<>();

    private ExporterCheck(StatusReport.Exporter exporter) {
        this.exporter = exporter;
    }

    static List<Finding> of(StatusReport.Exporter exporter, Instant now) {
        ExporterCheck check = new ExporterCheck(exporter);
        check.arrival(now);
        exporter.notes().forEach(check::note);
        check.delay();
        check.documents();
        exporter.counters().forEach((counter, count) -> {
            if (counter.problem() && count > 0 && !EXPLAINED.contains(counter.name())) {
                check.findings.add(Finding.of(counter, count));
            }
        });
        return check.findings;
    }

    private void arrival(Instant now) {
        Duration silence = Duration.between(exporter.lastSeen(), now);
        if (silence.compareTo(SILENCE) > 0 && !exporter.notes().containsKey("import")) {
            warn(
                    "Nothing has come for " + Durations.format(Duration.ofMinutes(silence.toMinutes())),
                    "Check that the router still exports, and that its messages reach this machine");
        }
        if (count("flowRecords") == 0) {
            warn(
                    "No flow record has been read",
                    count("otherFlowMessages") + count("netflow9Messages") > 0
                            ? "It sends NetFlow, which has no delay; set it to IPFIX (version 10)"
                            : "Check that a flow monitor is attached to an interface with traffic");
        }
    }

    private void note(String topic, String text) {
        if (topic.startsWith(PROFILE_TOPIC)) {
            warn(
                    text,
                    "If that is what it runs, add \"" + exporter.address() + " "
                            + topic.substring(PROFILE_TOPIC.length())
                            + "\" to exporter.profiles with pathdelay:config");
            return;
        }
        switch (topic) {
            case "rawValues" ->
                warn(
                        text + ", so OpenNMS drops their delay",
                        "Set includeRawMessage on the IPFIX parser that "
                                + "receives them, on the core or on each Minion of that location: pathdelay:setup shows how");
            case ClockNote.TOPIC ->
                warn(
                        text + ", so its records do not show under the present time",
                        "Synchronise the router and this machine with NTP or PTP");
            case "template" -> warn(text, "Wait for the router's next template, or shorten its template interval");
            case "import" -> findings.add(Finding.ok(text));
            default -> warn(text, null);
        }
    }

    private void delay() {
        long withDelay = count("delayRecords");
        long readable = count("flowRecords")
                - count("recordsWithoutRawValues")
                - count("profileOffRecords")
                - count("unusableDelayRecords");
        if (withDelay > 0) {
            findings.add(Finding.ok(
                    Formats.count(withDelay) + " of " + Formats.count(count("flowRecords")) + " records carry delay"));
        } else if (count("unmeasuredRecords") > 0) {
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
        if (count("suspectRecords") > 0) {
            warn(
                    Formats.count(count("suspectRecords"))
                            + " records have an impossible delay, mostly a sign that clocks are apart",
                    "Synchronise this node with the encapsulating one; pathdelay:records --suspect shows each reason");
        }
    }

    private void documents() {
        if (count("recordsWithoutAddresses") > 0) {
            warn(
                    Formats.count(count("recordsWithoutAddresses"))
                            + " records lack a source or destination address: OpenNMS writes "
                            + "no document for them, and loses the rest of their batch",
                    "Add both addresses to the flow record, or export it to the plugin's own listener (pathdelay-collector)");
        }
        if (count("enrichedRecords") > 0) {
            findings.add(Finding.ok(Formats.count(count("enrichedRecords")) + " flow documents have its delay"));
        }
        if (count("documentNotFoundRecords") > 0) {
            warn(
                    "The flow documents of " + Formats.count(count("documentNotFoundRecords"))
                            + " records were not found",
                    "Check that OpenNMS stores this exporter's flows in the same cluster and under the same index prefix, that no "
                            + "mangle script changes them, and that enrichment.patience exceeds the indices' refresh interval");
        }
    }

    private void warn(String finding, @Nullable String advice) {
        findings.add(Finding.warning(finding, advice));
    }

    private long count(String counter) {
        return exporter.count(counter);
    }
}
