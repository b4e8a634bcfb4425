package io.pathdelay.collector.imports;

import io.pathdelay.core.status.Counters;
import io.pathdelay.core.status.CountingTally;
import io.pathdelay.core.status.Notes;
import io.pathdelay.dictionary.ReadingCounters;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says in words what an import's counters and notes mean. */
final class ImportWarnings {
    private static final int MAX_OF_A_KIND = 10;

    private ImportWarnings() {}

    static List<String> of(String name, CapturePass pass) {
        CountingTally totals = pass.counts().totals();
        List<String> warnings = new ArrayList<>(sentences(pass.damage().stream()
                .map(damage -> damage + ". What came before that was read")
                .toList()));
        if (pass.delayRecords() == 0 && totals.get(Counters.MESSAGES) == 0) {
            warnings.add(name + " holds no IPFIX message.");
        } else if (pass.delayRecords() == 0 && totals.get(ReadingCounters.PROFILE_OFF_RECORDS) == 0) {
            warnings.add("No record in " + name + " carries a measured delay.");
        }
        long alreadyStored = totals.get(ImportWriter.ALREADY_STORED);
        if (alreadyStored > 0) {
            warnings.add(alreadyStored + " of its " + pass.delayRecords() + " delay records were in the store"
                    + " already, from an overlapping capture or from the listener, and were not added again.");
        }
        if (pass.hasRecordsWithoutNode()) {
            warnings.add(
                    "An IPFIX file does not say who sent it, so its records have no node; import it with an exporter.");
        }
        // A note under a counter's name explains that counter better than its description does.
        Set<String> explained = pass.counts().notes().map(Map.Entry::getKey).collect(Collectors.toSet());
        warnings.addAll(sentences(pass.counts()
                .notes()
                .map(note -> note.getValue()
                        + (note.getKey().startsWith(Notes.PROFILE) ? "; import again with that profile" : ""))
                .distinct()
                .toList()));
        totals.counts().forEach((counter, count) -> {
            if (counter.problem() && count > 0 && !explained.contains(counter.name())) {
                warnings.add(count + " " + counter.name() + ": " + counter.description() + ".");
            }
        });
        return warnings;
    }

    /** The first few, each with its full stop, and how many more there are. */
    static List<String> sentences(List<String> texts) {
        Stream<String> rest = texts.size() > MAX_OF_A_KIND
                ? Stream.of("There are " + (texts.size() - MAX_OF_A_KIND) + " more such warnings")
                : Stream.empty();
        return Stream.concat(texts.stream().limit(MAX_OF_A_KIND), rest)
                .map(text -> text.endsWith(".") ? text : text + ".")
                .toList();
    }
}
