package io.pathdelay.collector.imports;

import io.pathdelay.core.status.Counters;
import io.pathdelay.core.status.CountingTally;
import io.pathdelay.dictionary.ReadingCounters;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Says in words what an import's counters and notes mean. */
final class ImportWarnings {
    private static final int MAX_NOTES = 10;

    private ImportWarnings() {}

    static List<String> of(String name, CapturePass pass) {
        CountingTally totals = pass.totals();
        List<String> warnings = new ArrayList<>();
        pass.damage().ifPresent(damage -> warnings.add(name + " " + damage + ". What came before that was read."));
        if (totals.get(Counters.MESSAGES) == 0) {
            warnings.add(name + " holds no IPFIX message.");
        } else if (totals.get(Counters.DELAY_RECORDS) == 0 && totals.get(ReadingCounters.PROFILE_OFF_RECORDS) == 0) {
            warnings.add("No record in " + name + " carries a measured delay.");
        }
        if (pass.hasRecordsWithoutNode()) {
            warnings.add(
                    "An IPFIX file does not say who sent it, so its records have no node; import it with an exporter.");
        }
        Stream.concat(Stream.of(totals), pass.exporters().values().stream())
                .flatMap(tally -> tally.notes().entrySet().stream())
                .map(note -> note.getValue()
                        + (note.getKey().startsWith(ReadingCounters.PROFILE_NOTE)
                                ? "; import again with that profile."
                                : "."))
                .distinct()
                .limit(MAX_NOTES)
                .forEach(warnings::add);
        totals.counts().forEach((counter, count) -> {
            if (counter.problem() && count > 0) {
                warnings.add(count + " " + counter.name() + ": " + counter.description() + ".");
            }
        });
        return warnings;
    }
}
