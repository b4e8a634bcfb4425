package io.pathdelay.analysis.read;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** All reports on one flow, by the start of their interval in milliseconds. */
public record Reports(NavigableMap<Long, Map<Station, Sample>> intervals) {

    Reports() {
        this(new TreeMap<>());
    }

    void add(long time, Station station, Sample sample) {
        intervals.computeIfAbsent(time, key -> new LinkedHashMap<>()).merge(station, sample, Sample::plus);
    }

    /** The same in longer intervals. */
    public Reports inSteps(long step) {
        Reports longer = new Reports();
        intervals.forEach((time, reports) ->
                reports.forEach((station, sample) -> longer.add(time - time % step, station, sample)));
        return longer;
    }
}
