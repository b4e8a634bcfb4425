package io.pathdelay.analysis.report;

import io.pathdelay.analysis.path.PathDelay;
import io.pathdelay.analysis.totals.Window;
import io.pathdelay.core.view.Tree;
import java.util.List;

/** Paths as they appear in replies. */
public final class PathReplies {

    private PathReplies() {}

    public static Tree of(Answer<PathDelay> answer) {
        return answer.head()
                .put(
                        "paths",
                        answer.page().items().stream()
                                .map(path -> answer.step() == null
                                        ? path(path, answer.naming())
                                        : path(path, answer.naming()).put("series", series(path, answer.step())))
                                .toList());
    }

    static Tree path(PathDelay path, Naming naming) {
        return new Tree()
                .put("id", Figures.id(path))
                .put("totalMicros", Figures.micros(path.total()))
                .put("flows", path.flows())
                .put("packets", Figures.packets(path.packets()))
                .put("firstSeen", Figures.time(path.seen().from()))
                .put("lastSeen", Figures.time(path.seen().to()))
                .put("orderGuessed", path.orderIsGuess())
                .put("parallel", path.isParallel())
                .put("interfacesVary", path.interfacesVary())
                .put("notes", new Wording(naming).caveats(path))
                .put("hops", path.hops().stream().map(hop -> hop(hop, naming)).toList());
    }

    private static Tree hop(PathDelay.Node hop, Naming naming) {
        return new Tree()
                .put("node", hop.node())
                .put("ingressInterface", hop.ingress())
                .put("egressInterface", hop.egress())
                .put("names", naming.of(hop.node(), hop.ingress(), hop.egress()))
                .put("cumulativeMicros", Figures.micros(hop.cumulative()))
                .put("hopMicros", Figures.micros(hop.added()))
                .put("orderedBy", hop.orderedBy())
                .put("afterSilentNodes", hop.afterSilentNodes())
                .put("clocksDisagree", hop.added() < 0);
    }

    private static List<Tree> series(PathDelay path, long step) {
        return path.series().stream()
                .map(point -> new Tree()
                        .put("time", Figures.time(Window.floor(point.seen().from(), step)))
                        .put("packets", Figures.packets(point.packets()))
                        .put("totalMicros", Figures.micros(point.total()))
                        .put(
                                "hopMicros",
                                point.hops().stream()
                                        .map(hop -> Figures.micros(hop.added()))
                                        .toList()))
                .toList();
    }
}
