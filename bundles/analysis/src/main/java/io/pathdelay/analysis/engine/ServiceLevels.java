package io.pathdelay.analysis.engine;

import static java.util.Objects.requireNonNull;

import io.pathdelay.analysis.change.Change;
import io.pathdelay.analysis.network.EndToEnd;
import io.pathdelay.analysis.wiring.LinkKey;
import io.pathdelay.core.store.Selection;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.store.TimeRange;
import io.pathdelay.core.text.Text;
import io.pathdelay.core.topology.LinkDelays;
import io.pathdelay.core.topology.Topology;
import java.io.IOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The figures of a report on some traffic, over any range that the totals hold. Also each link's delay, for graphs. */
public final class ServiceLevels implements LinkDelays {

    private final Analyser analyser;
    private final Function<LinkKey, String> linkIds;

    public ServiceLevels(Analyser analyser, Function<LinkKey, String> linkIds) {
        this.analyser = analyser;
        this.linkIds = linkIds;
    }

    /** The delay that the selected traffic had at the end of its paths, in each step that had any. */
    public EndToEnd.Timeline endToEnd(Selection selection, Duration step) throws IOException {
        return analyser.ask(selection, analysis -> analysis.endToEnd(step.toMillis()));
    }

    /** The hop that made the selected traffic slower in the range than it was before; or else its slowest hop. */
    public Optional<Change.HopChange> hopToBlame(Selection selection) throws IOException {
        return analyser.ask(selection, analysis -> {
            Optional<Change.HopChange> changed = Diagnosis.culprit(analysis.changes());
            if (changed.isPresent()) {
                return changed;
            }
            List<LinkSummary> links = analysis.linksFromTotals();
            Optional<LinkSummary> risen = links.stream()
                    .filter(link -> link.micros() - link.usual() > 0.1 * Math.abs(link.usual()))
                    .max(Comparator.comparingDouble(link -> (link.micros() - link.usual()) * link.packets()));
            return risen.map(link -> Change.HopChange.of(link.key(), link.usual(), link.micros()))
                    .or(() -> links.stream()
                            .findFirst()
                            .map(link -> Change.HopChange.of(link.key(), Double.NaN, link.micros())));
        });
    }

    @Override
    public List<LinkDelay> links(TimeRange range) throws StoreException {
        try {
            return analyser.measure(new Selection(range, List.of()), Analysis::linksFromTotals).stream()
                    .map(this::forHost)
                    .toList();
        } catch (IOException e) {
            throw e instanceof StoreException own ? own : new StoreException(Text.causeOf(e), e);
        }
    }

    private LinkDelay forHost(LinkSummary link) {
        LinkKey key = link.key();
        return new LinkDelay(
                linkIds.apply(key),
                new Topology.Port(requireNonNull(key.from()), key.egress()),
                new Topology.Port(key.to(), key.ingress()),
                link.link().isDirect(),
                link.packets(),
                link.micros(),
                Double.isNaN(link.corrected()) ? null : link.corrected());
    }
}
