package io.pathdelay.analysis.report;

import io.pathdelay.analysis.change.Change;
import io.pathdelay.analysis.change.Traffic;
import io.pathdelay.core.view.Tree;
import java.util.List;

/** Changes as they appear in replies. */
public final class ChangeReplies {

    /** Communities and VRFs name customers, so nearly always all of them are listed. */
    private static final int MAX_CUSTOMERS = 500;

    private static final int MAX_OTHERS = 20;

    private ChangeReplies() {}

    public static Tree of(Answer<Change> answer) {
        return answer.head()
                .put(
                        "changes",
                        answer.page().items().stream()
                                .map(change -> change(change, answer.naming()))
                                .toList());
    }

    private static Tree change(Change change, Naming naming) {
        List<Change.Move> moves = change.impact().moves();
        Change.Move move = moves.isEmpty() ? null : moves.get(0);
        Change.HopChange hop = change.hop();
        Change.Values values = change.values();
        return new Tree()
                .put("id", Figures.id(change))
                .put("kind", change.kind())
                .put("shape", change.shape())
                .put("time", Figures.time(change.time()))
                .put("end", Figures.time(change.end()))
                .put("open", change.isOpen())
                .put("summary", new Wording(naming).of(change))
                .putAll(LinkReplies.node(change.node(), naming))
                .put("before", move == null ? List.of() : move.before().nodes())
                .put("after", move == null ? List.of() : move.after().nodes())
                .put(
                        "beforeMicros",
                        move == null ? null : Figures.micros(move.before().total()))
                .put(
                        "afterMicros",
                        move == null ? null : Figures.micros(move.after().total()))
                .put("beforeValue", values == null || change.kind() == Change.Kind.PATH ? null : values.before())
                .put("afterValue", values == null || change.kind() == Change.Kind.PATH ? null : values.after())
                .put("link", hop == null ? null : LinkReplies.of(hop, naming))
                .put("traffic", traffic(change.impact().traffic(), naming))
                .put("pathCount", change.impact().pathCount())
                .put(
                        "paths",
                        moves.stream()
                                .map(one -> new Tree()
                                        .put("before", PathReplies.path(one.before(), naming))
                                        .put("after", PathReplies.path(one.after(), naming)))
                                .toList());
    }

    private static Tree traffic(Traffic traffic, Naming naming) {
        boolean byPrefix = traffic.communities().isEmpty() && traffic.vrfs().isEmpty();
        int moreCustomers = Math.max(0, traffic.customers().size() - (byPrefix ? MAX_OTHERS : MAX_CUSTOMERS));
        return new Tree()
                .put("flows", traffic.flows())
                .put("prefixes", shares(traffic.prefixes(), MAX_OTHERS, naming))
                .put("communities", shares(traffic.communities(), MAX_CUSTOMERS, naming))
                .put("applications", shares(traffic.applications(), MAX_OTHERS, naming))
                .put("vrfs", shares(traffic.vrfs(), MAX_CUSTOMERS, naming))
                .put("moreCustomers", moreCustomers)
                .put(
                        "truncated",
                        Math.max(
                                                traffic.prefixes().size(),
                                                traffic.applications().size())
                                        > MAX_OTHERS
                                || Math.max(
                                                traffic.communities().size(),
                                                traffic.vrfs().size())
                                        > MAX_CUSTOMERS);
    }

    private static List<Tree> shares(List<Traffic.Share> shares, int most, Naming naming) {
        return shares.stream()
                .limit(most)
                .map(share -> new Tree()
                        .put("value", share.value())
                        .put("name", naming.customer(share))
                        .put("flows", share.flows()))
                .toList();
    }
}
