package io.pathdelay.core.imports;

import io.pathdelay.core.status.Counter;
import io.pathdelay.core.store.TimeRange;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What came of an import.
 *
 * @param counters what the file holds; {@code storedRecords} is what this import added
 * @param range when the file's delay records count; null if it has none
 * @param alreadyImported whether the store had these records before, so that nothing was added
 * @param warnings what the user should know, each with its cause: a cut file, a profile to enable, a repeat
 */
public record ImportResult(
        Map<Counter, Long> counters, @Nullable TimeRange range, boolean alreadyImported, List<String> warnings) {
    public long count(Counter counter) {
        return counters.getOrDefault(counter, 0L);
    }
}
