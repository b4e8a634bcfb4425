package io.pathdelay.analysis.report;

import static java.util.Objects.requireNonNull;

import io.pathdelay.analysis.change.Change;
import io.pathdelay.analysis.change.Changes;
import io.pathdelay.analysis.engine.Analysis;
import io.pathdelay.analysis.path.Hop;
import io.pathdelay.analysis.path.LinkKey;
import io.pathdelay.analysis.path.LinkProfile;
import io.pathdelay.analysis.path.Mean;
import io.pathdelay.analysis.path.PathProfile;
import io.pathdelay.analysis.read.Station;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.store.Page;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.view.DelayViews;
import io.pathdelay.core.view.Tree;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Paths, links and changes as replies. */
public final class Views {

    private static final int MAX_MOVES = 20;

    /** How many of a link's last intervals make its latest figure. */
    private static final int LATEST = 3;

    private final Analysis analysis;
    private final Naming naming;
    private final Wording wording;

    public Views(Analysis analysis, Naming naming) {
        this.analysis = analysis;
        this.naming = naming;
        this.wording = new Wording(naming);
    }

    public Tree paths(Page<PathProfile> page, @Nullable Long step) {
        return head(page, step)
                .put(
                        "paths",
                        page.items().stream().map(path -> path(path, step)).toList());
    }

    public Tree links(Page<LinkProfile> page, @Nullable Long step) {
        Set<IpAddress> nodes = new TreeSet<>();
        analysis.passages().forEach(passage -> nodes.addAll(passage.itinerary().nodes()));
        return head(page, step)
                .put("nodes", nodes.stream().map(this::node).toList())
                .put(
                        "links",
                        page.items().stream().map(link -> link(link, step)).toList());
    }

    public Tree changes(Page<Change> page) throws StoreException {
        List<Tree> changes = changes(page.items());
        return head(page, null).put("changes", changes);
    }

    public List<Tree> changes(List<Change> changes) throws StoreException {
        List<Tree> trees = new ArrayList<>();
        for (Change change : changes) {
            trees.add(change(change));
        }
        return trees;
    }

    public Tree head(Page<?> page, @Nullable Long step) {
        return DelayViews.range(analysis.range())
                .put("intervalMillis", analysis.step())
                .put("stepMillis", step)
                .put("truncated", page.truncated() || analysis.isSampled())
                .put("sampled", analysis.isSampled())
                .put("notes", analysis.notes());
    }

    /** What the link added in its last few intervals. */
    public static @Nullable Double latest(LinkProfile link, long interval) {
        Mean mean = new Mean();
        link.series(interval).descendingMap().values().stream()
                .limit(LATEST)
                .forEach(point -> mean.add(point.value(), point.weight()));
        return mean.value();
    }

    /** Its highest mean in any one interval. */
    public static double peak(LinkProfile link, long interval) {
        return link.series(interval).values().stream()
                .mapToDouble(point -> requireNonNull(point.value()))
                .max()
                .orElseThrow();
    }

    public Tree ends(LinkKey link) {
        return new Tree()
                .put("id", Figures.id(link))
                .put(
                        "from",
                        link.from() == null
                                ? null
                                : new Tree()
                                        .put("node", link.from())
                                        .put("egressInterface", link.egress())
                                        .put("names", naming.of(link.from(), null, link.egress())))
                .put(
                        "to",
                        new Tree()
                                .put("node", link.to())
                                .put("ingressInterface", link.ingress())
                                .put("names", naming.of(link.to(), link.ingress(), null)));
    }

    private Tree node(IpAddress node) {
        return new Tree().put("node", node).put("names", naming.of(node, null, null));
    }

    private Tree path(PathProfile path, @Nullable Long step) {
        Tree tree = new Tree()
                .put("id", Figures.id(path))
                .put("totalMicros", Figures.micros(path.total()))
                .put("flows", path.flows())
                .put("packets", Figures.packets(path.packets()))
                .put("firstSeen", Figures.time(path.start()))
                .put(
                        "lastSeen",
                        Figures.time(Math.min(path.end(), analysis.range().toMillis())))
                .put("orderGuessed", path.orderIsGuess())
                .put("parallel", path.usual().parallel())
                .put("interfacesVary", path.interfacesVary())
                .put("notes", wording.caveats(path))
                .put(
                        "hops",
                        IntStream.range(0, path.nodes().size())
                                .mapToObj(hop -> hop(path, hop))
                                .toList());
        return step == null
                ? tree
                : tree.put(
                        "series",
                        path.series(step).entrySet().stream()
                                .map(point -> point(point.getKey(), point.getValue()))
                                .toList());
    }

    private Tree hop(PathProfile path, int index) {
        Hop hop = path.usual().hops().get(index);
        Station station = hop.station();
        return new Tree()
                .put("node", hop.node())
                .put("ingressInterface", station.ingress())
                .put("egressInterface", station.egress())
                .put("names", naming.of(hop.node(), station.ingress(), station.egress()))
                .put("cumulativeMicros", Figures.micros(path.cumulative(index)))
                .put("hopMicros", Figures.micros(path.added(index)))
                .put("orderedBy", hop.orderedBy())
                .put("afterSilentNodes", hop.afterSilence())
                .put("clocksDisagree", Wording.isNegative(path.added(index)));
    }

    private static Tree point(long time, PathProfile path) {
        List<@Nullable BigDecimal> hops = new ArrayList<>();
        for (int hop = 0; hop < path.usual().hops().size(); hop++) {
            hops.add(Figures.micros(path.added(hop)));
        }
        return new Tree()
                .put("time", Figures.time(time))
                .put("packets", Figures.packets(path.packets()))
                .put("totalMicros", Figures.micros(path.total()))
                .put("hopMicros", hops);
    }

    private Tree link(LinkProfile link, @Nullable Long step) {
        Tree tree = ends(link.key())
                .put("hopMicros", Figures.micros(link.micros()))
                .put("latestMicros", Figures.micros(latest(link, analysis.step())))
                .put("peakMicros", Figures.micros(peak(link, analysis.step())))
                .put("flows", link.flows())
                .put("packets", Figures.packets(link.packets()))
                .put(
                        "lastSeen",
                        Figures.time(Math.min(
                                link.series(analysis.step()).lastKey() + analysis.step(),
                                analysis.range().toMillis())))
                .put("direct", link.isDirect())
                .put("orderGuessed", link.isGuessed())
                .put("clocksDisagree", link.micros() < 0);
        return step == null
                ? tree
                : tree.put(
                        "series",
                        link.series(step).entrySet().stream()
                                .map(point -> new Tree()
                                        .put("time", Figures.time(point.getKey()))
                                        .put(
                                                "packets",
                                                Figures.packets(point.getValue().weight()))
                                        .put(
                                                "hopMicros",
                                                Figures.micros(point.getValue().value())))
                                .toList());
    }

    private Tree change(Change change) throws StoreException {
        Change.Move move = change.moves().isEmpty() ? null : change.moves().get(0);
        Change.HopChange hop = change.hop();
        return new Tree()
                .put("id", Figures.id(change))
                .put("kind", change.kind())
                .put("time", Figures.time(change.time()))
                .put("end", Figures.time(change.end()))
                .put("open", change.isOpen())
                .put("summary", wording.of(change))
                .putAll(node(change.node()))
                .put("before", move == null ? List.of() : move.before().nodes())
                .put("after", move == null ? List.of() : move.after().nodes())
                .put(
                        "beforeMicros",
                        move == null ? null : Figures.micros(move.before().total()))
                .put(
                        "afterMicros",
                        move == null ? null : Figures.micros(move.after().total()))
                .put("beforeValue", move == null ? null : Changes.valueOn(move.before(), change))
                .put("afterValue", move == null ? null : Changes.valueOn(move.after(), change))
                .put(
                        "link",
                        hop == null
                                ? null
                                : ends(hop.link())
                                        .put("beforeMicros", Figures.micros(hop.before()))
                                        .put("afterMicros", Figures.micros(hop.after())))
                .put("traffic", Traffic.of(change.flows(), analysis.owners()).tree())
                .put("pathCount", change.moves().size())
                .put(
                        "paths",
                        change.moves().stream()
                                .limit(MAX_MOVES)
                                .map(one -> new Tree()
                                        .put("before", path(one.before(), null))
                                        .put("after", path(one.after(), null)))
                                .toList());
    }
}
