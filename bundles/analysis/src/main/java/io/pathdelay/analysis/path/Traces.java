package io.pathdelay.analysis.path;

import io.pathdelay.analysis.read.FlowKey;
import io.pathdelay.analysis.read.Reading;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The ways of all flows.
 *
 * @param flows for each flow its spells in the order of time, each with one passage or several parallel ones
 * @param overlong how many flows were left out because more nodes report them than a path can have
 */
public record Traces(Map<FlowKey, List<List<Passage>>> flows, int overlong) {

    public static final int MAX_NODES = 64;

    public static Traces of(Reading reading) {
        Cadence cadence = new Cadence(reading);
        Map<FlowKey, List<List<Passage>>> flows = new LinkedHashMap<>();
        Set<FlowKey> overlong = new HashSet<>();
        reading.flows().forEach((flow, reports) -> {
            long step = cadence.of(reports);
            List<List<Passage>> spells = new ArrayList<>();
            for (Spells.Spell spell : Spells.of(step == reading.step() ? reports : reports.inSteps(step))) {
                List<Visit> visits = Visit.of(spell);
                if (visits.size() > MAX_NODES) {
                    overlong.add(flow);
                } else {
                    spells.add(Passages.of(flow, step, spell, visits, cadence.nodes()));
                }
            }
            spells.removeIf(List::isEmpty);
            flows.put(flow, spells);
        });
        Traces traces = new Traces(flows, overlong.size());
        Completion completion = new Completion(traces.passages());
        flows.values()
                .forEach(spells -> spells.replaceAll(
                        ways -> ways.stream().map(completion::complete).toList()));
        return traces;
    }

    public List<Passage> passages() {
        return flows.values().stream()
                .flatMap(List::stream)
                .flatMap(List::stream)
                .toList();
    }
}
