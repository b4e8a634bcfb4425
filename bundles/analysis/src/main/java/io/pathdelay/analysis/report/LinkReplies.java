package io.pathdelay.analysis.report;

import static java.util.Objects.requireNonNull;

import io.pathdelay.analysis.change.Change;
import io.pathdelay.analysis.change.Traffic;
import io.pathdelay.analysis.engine.LinkSummary;
import io.pathdelay.analysis.link.HopSeries;
import io.pathdelay.analysis.wiring.LinkKey;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.view.Tree;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Links as they appear in replies. */
public final class LinkReplies {

    private static final int MAX_CUSTOMERS = 100;

    private LinkReplies() {}

    public static Tree of(AnalysisQueries.Links links) {
        Answer<LinkSummary> answer = links.answer();
        List<Tree> nodes = new ArrayList<>();
        links.clockOffsets()
                .forEach((node, offset) ->
                        nodes.add(node(node, answer.naming()).put("clockOffsetMicros", Figures.micros(offset))));
        return answer.head()
                .put("nodes", nodes)
                .put(
                        "links",
                        answer.page().items().stream()
                                .map(link -> link(link, answer))
                                .toList());
    }

    static Tree node(IpAddress node, Naming naming) {
        return new Tree().put("node", node).put("names", naming.of(node, null, null));
    }

    /** The link of a change, with what it added before and after. */
    public static Tree of(Change.HopChange hop, Naming naming) {
        return ends(hop.link(), hop.member(), naming)
                .put("beforeMicros", Figures.micros(hop.before()))
                .put("afterMicros", Figures.micros(hop.after()))
                .put("burstMicros", Figures.micros(hop.burst()))
                .put("someTraffic", hop.someTraffic());
    }

    private static Tree ends(LinkKey link, @Nullable Long member, Naming naming) {
        IpAddress from = link.from();
        Tree start = null;
        if (from != null) {
            Map<Dimension, String> names = new LinkedHashMap<>(naming.of(from, null, link.egress()));
            start = new Tree().put("node", from).put("egressInterface", link.egress());
            if (member != null) {
                start.put("egressPhysicalInterface", member);
                names.putAll(naming.ofMember(from, member));
            }
            start.put("names", names);
        }
        return new Tree()
                .put("id", Figures.id(link))
                .put("from", start)
                .put(
                        "to",
                        new Tree()
                                .put("node", link.to())
                                .put("ingressInterface", link.ingress())
                                .put("names", naming.of(link.to(), link.ingress(), null)));
    }

    private static Tree link(LinkSummary link, Answer<LinkSummary> answer) {
        Naming naming = answer.naming();
        LinkKey reverse = link.reverse();
        Tree tree = ends(link.key(), null, naming)
                .put("hopMicros", Figures.micros(link.micros()))
                .put("correctedMicros", Figures.micros(link.corrected()))
                .put("usualMicros", Figures.micros(link.usual()))
                .put("latestMicros", Figures.micros(link.latest()))
                .put("peakMicros", Figures.micros(link.peak()))
                .put("flows", link.flows())
                .put("packets", Figures.packets(link.packets()))
                .put("lastSeen", Figures.time(link.lastSeen()))
                .put("direct", link.link().isDirect())
                .put("evidence", link.link().evidence())
                .put("orderGuessed", link.link().isGuessed())
                .put("clocksDisagree", link.micros() < 0)
                .put("reverseId", reverse == null ? null : Figures.id(reverse))
                .put(
                        "members",
                        link.members().stream()
                                .map(member -> member(link, member, naming))
                                .toList());
        Traffic traffic = link.traffic();
        if (traffic != null) {
            tree.put("customers", customers(traffic, naming))
                    .put("moreCustomers", Math.max(0, traffic.customers().size() - MAX_CUSTOMERS));
        }
        return answer.step() == null
                ? tree
                : tree.put(
                        "series", link.series().stream().map(LinkReplies::point).toList());
    }

    private static Tree member(LinkSummary link, LinkSummary.Member member, Naming naming) {
        return new Tree()
                .put("egressPhysicalInterface", member.ifIndex())
                .put("names", naming.ofMember(requireNonNull(link.key().from()), member.ifIndex()))
                .put("packets", Figures.packets(member.packets()))
                .put("hopMicros", Figures.micros(member.micros()));
    }

    private static List<Tree> customers(Traffic traffic, Naming naming) {
        return traffic.customers().stream()
                .sorted(Comparator.comparingDouble(Traffic.Share::packets).reversed())
                .limit(MAX_CUSTOMERS)
                .map(share -> new Tree()
                        .put("filter", share.filter())
                        .put("name", naming.customer(share))
                        .put("packets", Figures.packets(share.packets())))
                .toList();
    }

    private static Tree point(HopSeries.Point point) {
        return new Tree()
                .put("time", Figures.time(point.time()))
                .put("packets", Figures.packets(point.packets()))
                .put("hopMicros", Figures.micros(point.micros()));
    }
}
