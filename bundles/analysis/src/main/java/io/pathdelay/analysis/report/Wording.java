package io.pathdelay.analysis.report;

import static java.util.Objects.requireNonNull;

import io.pathdelay.analysis.change.Change;
import io.pathdelay.analysis.change.Changes;
import io.pathdelay.analysis.path.Hop;
import io.pathdelay.analysis.path.LinkKey;
import io.pathdelay.analysis.path.PathProfile;
import io.pathdelay.core.model.IpAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Findings in a sentence each. They hold no time, which the reader shows in its own zone. */
public final class Wording {

    private final Naming naming;

    public Wording(Naming naming) {
        this.naming = naming;
    }

    public String of(Change change) {
        Change.HopChange hop = change.hop();
        if (hop == null) {
            return reroute(change);
        }
        return change.kind() == Change.Kind.SHIFT ? shift(hop) : clock(change.node(), hop);
    }

    /** What a reader must know about a path's figures. */
    public List<String> caveats(PathProfile path) {
        List<String> caveats = new ArrayList<>();
        List<Hop> hops = path.usual().hops();
        if (!hops.get(0).entry()) {
            caveats.add(
                    hops.size() == 1
                            ? "Only " + naming.node(hops.get(0).node())
                                    + " reports, as in passport mode, so the delay cannot be split into hops."
                            : "The delay at " + naming.node(hops.get(0).node())
                                    + " was gathered before any node reported.");
        }
        if (path.orderIsGuess()) {
            caveats.add("The order is a guess from the delays; exporting the TTL would settle it.");
        }
        if (path.usual().parallel()) {
            caveats.add("These flows spread their packets over parallel paths.");
        }
        for (int i = 1; i < hops.size(); i++) {
            String ends = naming.node(hops.get(i - 1).node()) + " and "
                    + naming.node(hops.get(i).node());
            if (hops.get(i).afterSilence()) {
                caveats.add("At least one node between " + ends + " reports nothing; the hop includes it.");
            }
            if (hops.get(i).joinsBranches()) {
                caveats.add(naming.node(hops.get(i).node())
                        + " mixes the packets of parallel paths, so the hop to it is unknown.");
            }
            if (isNegative(path.added(i))) {
                caveats.add("The hop is negative because the clocks of " + ends + " disagree.");
            }
        }
        return caveats;
    }

    public static boolean isNegative(@Nullable Double micros) {
        return micros != null && micros < 0;
    }

    /** Like {@code from 2.00 ms to 5.00 ms (+3.00 ms)}. */
    public static String fromTo(double before, double after) {
        return "from " + Figures.delay(before) + " to " + Figures.delay(after) + " (" + (after < before ? "" : "+")
                + Figures.delay(after - before) + ")";
    }

    private String reroute(Change change) {
        Change.Move move = change.moves().get(0);
        String what = change.kind() == Change.Kind.PATH
                ? "The path " + naming.path(move.before().nodes()) + " became "
                        + naming.path(move.after().nodes())
                : "At " + naming.node(change.node()) + " the "
                        + change.kind().name().toLowerCase(Locale.ROOT).replace('_', ' ') + " changed from "
                        + value(change, move.before()) + " to " + value(change, move.after());
        Double before = move.before().total();
        Double after = move.after().total();
        int others = change.moves().size() - 1;
        return what + (before == null || after == null ? "" : "; its delay went " + fromTo(before, after)) + "."
                + (others == 0
                        ? ""
                        : " " + others + (others == 1 ? " other path" : " other paths") + " changed with it.");
    }

    private @Nullable String value(Change change, PathProfile path) {
        Object value = Changes.valueOn(path, change);
        return value instanceof Long ifIndex ? naming.port(change.node(), ifIndex) : Objects.toString(value, "several");
    }

    private String shift(Change.HopChange hop) {
        String rise = " rose " + fromTo(requireNonNull(hop.before()), requireNonNull(hop.after()));
        return hop.link().from() == null
                ? "The delay on " + naming.link(hop.link()) + rise
                        + ". No node before it reports, so the hop is unknown."
                : "The delay of the hop " + naming.link(hop.link()) + rise + ".";
    }

    private String clock(IpAddress node, Change.HopChange hop) {
        LinkKey link = hop.link();
        Double before = hop.before();
        Double after = hop.after();
        boolean atEnd = node.equals(link.to());
        if (before != null && after != null) {
            return "The clock of " + naming.node(node) + " jumped " + ((after > before) == atEnd ? "ahead" : "back")
                    + " by " + Figures.delay(Math.abs(after - before))
                    + ": the hops into it and out of it changed by opposite amounts. This is not congestion.";
        }
        IpAddress other = atEnd ? link.from() : link.to();
        return "The clock of " + naming.node(node) + " is " + (atEnd ? "behind" : "ahead of") + " that of "
                + (other == null ? "the encapsulating node" : naming.node(other)) + ": "
                + (after == null
                        ? "delays between them are negative, and stay out of all means."
                        : "the hop between them measures " + Figures.delay(after) + ".");
    }
}
