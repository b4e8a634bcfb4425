package io.pathdelay.analysis.engine;

import io.pathdelay.analysis.change.Change;
import io.pathdelay.analysis.change.Changes;
import io.pathdelay.analysis.change.Levels;
import io.pathdelay.analysis.path.LinkProfile;
import io.pathdelay.analysis.path.Passage;
import io.pathdelay.analysis.path.PathProfile;
import io.pathdelay.analysis.path.Traces;
import io.pathdelay.analysis.read.FlowReader;
import io.pathdelay.analysis.read.Owners;
import io.pathdelay.analysis.read.Reading;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.core.store.Filter;
import io.pathdelay.core.store.Page;
import io.pathdelay.core.store.RecordQuery;
import io.pathdelay.core.store.Selection;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.store.TimeRange;
import io.pathdelay.core.text.Durations;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The paths, links and changes of the selected flows. Each is worked out when it is first asked for. */
public final class Analysis {

    /** How many suspect records, the newest, are searched for negative delays. */
    private static final int SUSPECTS = 2_000;

    private final DelayStore store;
    private final Tuning tuning;
    private final List<Filter> filters;
    private final TimeRange range;
    private final long step;
    private final boolean sampled;
    private final List<Selection> scope;
    private final Traces traces;
    private final List<Passage> passages;
    private final List<String> notes = new ArrayList<>();

    private @Nullable List<Levels> levels;
    private @Nullable List<Change> changes;
    private @Nullable Owners owners;

    public Analysis(DelayStore store, Selection selection, Tuning tuning) throws StoreException {
        Reading reading = new FlowReader(store, tuning.get(Tuning.INTERVAL), tuning.get(Tuning.ROWS)).read(selection);
        this.store = store;
        this.tuning = tuning;
        filters = selection.filters();
        range = reading.range();
        step = reading.step();
        sampled = reading.sampled();
        scope = reading.scope();
        traces = Traces.of(reading);
        passages = Passage.between(traces.passages(), range.fromMillis(), range.toMillis());
        if (sampled) {
            notes.add("There are too many flows to read them all. This is about "
                    + reading.flows().size()
                    + " of them, the busiest of each interface; add a filter or shorten the range to see others.");
        }
        if (step > tuning.get(Tuning.INTERVAL).toMillis()) {
            notes.add("This range is read in intervals of " + Durations.format(Duration.ofMillis(step))
                    + ". What is briefer or more recent than three of them may not show; shorten the range to see it.");
        }
        if (reading.withoutNode() > 0) {
            notes.add(reading.withoutNode()
                    + " records are left out because they name no node, as those of an IPFIX file.");
        }
        if (traces.overlong() > 0) {
            notes.add(traces.overlong() + " flows are left out because more than " + Traces.MAX_NODES
                    + " nodes report each of them.");
        }
    }

    public TimeRange range() {
        return range;
    }

    /** The length of the intervals in milliseconds. */
    public long step() {
        return step;
    }

    /** Whether some of the selected flows were left out. */
    public boolean isSampled() {
        return sampled;
    }

    public synchronized List<String> notes() {
        return List.copyOf(notes);
    }

    public List<Passage> passages() {
        return passages;
    }

    /** With the intervals before the range. */
    public List<Passage> withLead() {
        return traces.passages();
    }

    public List<PathProfile> paths() {
        return PathProfile.of(passages);
    }

    public List<LinkProfile> links() {
        return LinkProfile.of(passages).stream()
                .filter(link -> link.key().from() != null)
                .toList();
    }

    /** The links over time, from before the range. */
    public synchronized List<Levels> levels() {
        if (levels == null) {
            levels = LinkProfile.of(traces.passages()).stream().map(Levels::of).toList();
        }
        return levels;
    }

    /** Those that happened in the range or lasted into it, the newest first. */
    public synchronized List<Change> changes() throws StoreException {
        if (changes == null) {
            List<Change> found = findChanges();
            changes = filters.isEmpty() ? found : withClocksSeenByOthers(found);
        }
        return changes;
    }

    public synchronized Owners owners() throws StoreException {
        if (owners == null) {
            owners = Owners.read(store, scope);
            if (owners.truncated()) {
                notes.add(
                        "The flows have too many communities to read them all; the quietest are missing from the traffic.");
            }
        }
        return owners;
    }

    private List<Change> findChanges() throws StoreException {
        Page<DelayRecord> suspects = store.records(new RecordQuery(new Selection(range, filters), true, SUSPECTS));
        if (suspects.truncated()) {
            notes.add(
                    "Only the newest " + SUSPECTS
                            + " suspect records were searched for negative delays, so a clock fault may be older than it shows.");
        }
        return Changes.find(traces, levels(), suspects.items(), step, tuning.sensitivity()).stream()
                .filter(this::reachesRange)
                .toList();
    }

    /** Where the selected flows begin or end, only the node's other flows can tell its clock from congestion. */
    private List<Change> withClocksSeenByOthers(List<Change> found) throws StoreException {
        List<Filter.Match> ends = found.stream()
                .flatMap(Changes::doubtfulEnds)
                .distinct()
                .<Filter.Match>map(Filter.Is::new)
                .toList();
        if (ends.isEmpty()) {
            return found;
        }
        Analysis wider = new Analysis(store, new Selection(range, List.of(new Filter(Dimension.NODE, ends))), tuning);
        return Changes.withClocksOf(wider.findChanges(), found, Math.max(step, wider.step));
    }

    private boolean reachesRange(Change change) {
        Long end = change.end();
        return change.time() >= range.fromMillis() || change.isOpen() || (end != null && end > range.fromMillis());
    }
}
