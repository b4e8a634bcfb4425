package io.pathdelay.analysis.report;

import io.pathdelay.analysis.change.Change;
import io.pathdelay.analysis.change.Traffic;
import io.pathdelay.analysis.detect.Episode;
import io.pathdelay.analysis.path.PathDelay;
import io.pathdelay.analysis.wiring.LinkKey;
import io.pathdelay.core.model.IpAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Findings in a sentence each. They hold no time, which the reader shows in its own zone. */
public final class Wording {

    private static final int MAX_NAMED = 4;

    private final Naming naming;

    public Wording(Naming naming) {
        this.naming = naming;
    }

    public String of(Change change) {
        Change.HopChange hop = change.hop();
        if (hop == null) {
            return reroute(change);
        }
        return change.kind() == Change.Kind.CLOCK ? clock(change.node(), hop) : delay(change, hop);
    }

    /** Like {@code 6 flows; to 203.0.113.0/25; communities 64500:100 (Acme), 64500:400; applications https}. */
    public String of(Traffic traffic) {
        return count(traffic.flows(), "flow")
                + shares("to", traffic.prefixes())
                + shares(traffic.communities().size() == 1 ? "community" : "communities", traffic.communities())
                + shares("VRF", traffic.vrfs())
                + shares(traffic.applications().size() == 1 ? "application" : "applications", traffic.applications());
    }

    /** What a reader must know about a path's figures. */
    public List<String> caveats(PathDelay path) {
        List<String> caveats = new ArrayList<>();
        List<PathDelay.Node> hops = path.hops();
        String first = naming.node(hops.get(0).node());
        if (path.startsMidway()) {
            caveats.add("The records do not tell where this traffic was before " + first + ".");
        } else if (!path.encapsulated()) {
            caveats.add(
                    hops.size() == 1
                            ? "Only " + first + " reports, as in passport mode, so the delay cannot be split into hops."
                            : "The delay at " + first + " was gathered before any node reported.");
        }
        if (path.endsMidway()) {
            caveats.add("The traffic goes on after "
                    + naming.node(hops.get(hops.size() - 1).node())
                    + ", but the next node's records do not tell it from other traffic.");
        }
        if (path.orderIsGuess()) {
            caveats.add("The order is a guess from the delays; exporting the TTL would settle it.");
        }
        for (int i = 1; i < hops.size(); i++) {
            PathDelay.Node hop = hops.get(i);
            String ends = naming.node(hops.get(i - 1).node()) + " and " + naming.node(hop.node());
            if (hop.afterSilentNodes()) {
                caveats.add("At least one node between " + ends + " reports nothing; the hop includes it.");
            }
            if (hop.joinsBranches()) {
                caveats.add(
                        naming.node(hop.node()) + " mixes the packets of parallel paths, so the hop to it is unknown.");
            }
            if (hop.added() < 0) {
                caveats.add("The hop is negative because the clocks of " + ends + " disagree.");
            }
        }
        return caveats;
    }

    public static String count(int number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** Like {@code from 2.00 ms to 5.00 ms (+3.00 ms)}. */
    private static String fromTo(double before, double after) {
        return "from " + Figures.delay(before) + " to " + Figures.delay(after) + " (" + (after < before ? "" : "+")
                + Figures.delay(after - before) + ")";
    }

    private String shares(String label, List<Traffic.Share> shares) {
        String more = shares.size() > MAX_NAMED ? " and " + (shares.size() - MAX_NAMED) + " more" : "";
        return shares.isEmpty()
                ? ""
                : shares.stream()
                        .limit(MAX_NAMED)
                        .map(this::share)
                        .collect(Collectors.joining(", ", "; " + label + " ", more));
    }

    private String share(Traffic.Share share) {
        String name = naming.customer(share);
        return name == null ? share.value() : share.value() + " (" + name + ")";
    }

    private String reroute(Change change) {
        Change.Move move = change.impact().moves().get(0);
        double before = move.before().total();
        double after = move.after().total();
        int others = change.impact().pathCount() - 1;
        return whatMoved(change, move)
                + (Double.isNaN(after - before) ? "" : "; its delay went " + fromTo(before, after)) + "."
                + (others == 0 ? "" : " " + count(others, "other path") + " changed with it.");
    }

    private String whatMoved(Change change, Change.Move move) {
        Change.Values values = change.values();
        if (values == null) {
            return "The path " + naming.path(move.before().nodes()) + " became "
                    + naming.path(move.after().nodes());
        }
        if (change.kind() == Change.Kind.PATH) {
            return "Traffic reaches " + naming.node(change.node()) + " by another way: its TTL went from "
                    + values.before() + " to " + values.after();
        }
        return "At " + naming.node(change.node()) + " the "
                + change.kind().name().toLowerCase(Locale.ROOT).replace('_', ' ') + " changed from "
                + value(change.node(), values.before()) + " to " + value(change.node(), values.after());
    }

    private @Nullable String value(IpAddress node, @Nullable Object value) {
        return value instanceof Long ifIndex ? naming.port(node, ifIndex) : String.valueOf(value);
    }

    private String delay(Change change, Change.HopChange hop) {
        LinkKey link = hop.link();
        String where = link.from() == null ? "on " + naming.link(link) : "of the hop " + naming.link(link);
        String sentence = change.kind() == Change.Kind.BURST
                ? "The longest delay " + where + " rose by " + Figures.delay(hop.burst())
                        + ", and the mean hardly did, as with microbursts"
                : "The delay " + where + movement(change) + fromTo(hop.before(), hop.after()) + whose(hop);
        if (link.from() != null) {
            return sentence + ".";
        }
        int others = change.places().size() - 1;
        return sentence + "." + (others == 0 ? "" : " The same shows at " + count(others, "other node") + ".")
                + " No node before it reports, so the hop is unknown.";
    }

    private static String movement(Change change) {
        if (change.kind() == Change.Kind.DROP) {
            return " fell ";
        }
        if (change.shape() == Episode.Shape.RECURRING) {
            return " rises again and again, ";
        }
        return change.shape() == Episode.Shape.DRIFT ? " rose slowly " : " rose ";
    }

    private String whose(Change.HopChange hop) {
        IpAddress from = hop.link().from();
        if (hop.member() != null && from != null) {
            return ", on the bundle's member " + naming.port(from, hop.member()) + " alone";
        }
        return hop.someTraffic() ? ", for some of its traffic" : "";
    }

    private String clock(IpAddress node, Change.HopChange hop) {
        LinkKey link = hop.link();
        boolean atEnd = node.equals(link.to());
        if (!Double.isNaN(hop.before())) {
            return "The clock of " + naming.node(node) + " moved "
                    + ((hop.after() > hop.before()) == atEnd ? "ahead" : "back")
                    + " by " + Figures.delay(Math.abs(hop.after() - hop.before()))
                    + ": the hops into it and out of it changed by opposite amounts. This is not congestion.";
        }
        IpAddress other = atEnd ? link.from() : link.to();
        return "The clock of " + naming.node(node) + " is " + (atEnd ? "behind" : "ahead of") + " that of "
                + (other == null ? "the encapsulating node" : naming.node(other)) + ": the delay between them measures "
                + Figures.delay(hop.after()) + ".";
    }
}
