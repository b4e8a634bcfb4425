package io.pathdelay.analysis.report;

import static java.util.Objects.requireNonNull;

import io.pathdelay.analysis.change.Change;
import io.pathdelay.analysis.detect.Episode;
import io.pathdelay.analysis.engine.Diagnosis;
import io.pathdelay.core.store.Page;
import io.pathdelay.core.store.Selection;
import io.pathdelay.core.text.Times;
import io.pathdelay.core.view.Tree;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * A diagnosis in words.
 *
 * @param traffic which traffic it is, like {@code to 203.0.113.0/24}
 * @param filters what selects that traffic
 */
public record Explanation(
        String traffic, Map<String, String> filters, Selection selection, Diagnosis diagnosis, Naming naming) {

    /** A smaller difference, as a share of the delay, is none. */
    private static final double NOTICEABLE = 0.02;

    private static final int MAX_TOLD = 5;
    private static final int SILENT_INTERVALS = 6;

    public List<String> lines(ZoneId zone) {
        Function<Long, String> time = millis -> Times.format(Instant.ofEpochMilli(millis), zone);
        List<String> lines = new ArrayList<>(List.of("Traffic " + traffic + headline(time)));
        if (diagnosis.at() - diagnosis.lastReport()
                > SILENT_INTERVALS * diagnosis.coverage().interval()) {
            lines.add("Nothing has been reported of it since " + time.apply(diagnosis.lastReport()) + ".");
        }
        Change.HopChange hop = diagnosis.hop();
        if (hop != null) {
            lines.add(where(hop));
        }
        told().forEach(change -> lines.add(what(change, time)));
        if (diagnosis.changes().size() > MAX_TOLD) {
            lines.add("pathdelay:changes lists " + (diagnosis.changes().size() - MAX_TOLD) + " more before these.");
        }
        lines.addAll(diagnosis.coverage().notes());
        return lines;
    }

    public Tree tree(ZoneId zone) {
        Page<Change> told = new Page<>(told(), diagnosis.changes().size() > MAX_TOLD);
        Change.HopChange hop = diagnosis.hop();
        return ChangeReplies.of(new Answer<>(selection, diagnosis.coverage(), told, null, naming))
                .put("traffic", traffic)
                .put("filters", filters)
                .put("lines", lines(zone))
                .put("flows", diagnosis.flows())
                .put("affectedFlows", diagnosis.affectedFlows())
                .put(
                        "since",
                        diagnosis.causes().isEmpty()
                                ? null
                                : Figures.time(diagnosis.causes().get(0).time()))
                .put("beforeMicros", Figures.micros(diagnosis.before()))
                .put("nowMicros", Figures.micros(diagnosis.now()))
                .put("link", hop == null ? null : LinkReplies.of(hop, naming));
    }

    private List<Change> told() {
        List<Change> changes = diagnosis.changes();
        return changes.subList(Math.max(0, changes.size() - MAX_TOLD), changes.size());
    }

    private String headline(Function<Long, String> time) {
        double was = diagnosis.before();
        double is = diagnosis.now();
        String takes = Double.isNaN(is) ? " has no delay to show" : " takes " + Figures.delay(is);
        if (diagnosis.causes().isEmpty()) {
            return takes + "; no reroute or lasting rise since "
                    + time.apply(diagnosis.coverage().range().fromMillis()) + " slows it.";
        }
        if (Double.isNaN(is - was)) {
            return takes + ".";
        }
        String since = time.apply(diagnosis.causes().get(0).time());
        boolean all = diagnosis.affectedFlows() >= diagnosis.flows() || diagnosis.affectedFlows() == 0;
        String who = all ? "" : ", on " + diagnosis.affectedFlows() + " of its " + diagnosis.flows() + " flows";
        if (Math.abs(is - was) <= NOTICEABLE * was) {
            Change.HopChange hop = diagnosis.hop();
            if (hop != null && !Double.isNaN(hop.burst())) {
                return " has bursts since " + since + who + ": its slowest packets take " + Figures.delay(hop.burst())
                        + " longer, while the mean is " + Figures.delay(is) + ".";
            }
            return takes + who + ", as it did before " + since + ".";
        }
        return " is " + Figures.delay(Math.abs(is - was)) + (is > was ? " slower" : " faster") + " since " + since + who
                + ": " + Figures.delay(is) + " instead of " + Figures.delay(was) + ".";
    }

    private String where(Change.HopChange hop) {
        String adds = naming.link(hop.link()) + " adds " + Figures.delay(hop.after());
        if (diagnosis.causes().isEmpty()) {
            return "Slowest hop: " + adds + ".";
        }
        if (Double.isNaN(hop.before())) {
            return "Where: " + adds + ", the most of the hops that are new.";
        }
        if (!Double.isNaN(hop.burst())) {
            return "Where: " + adds + ", and " + Figures.delay(hop.burst()) + " more to its slowest packets.";
        }
        return "Where: " + adds + (hop.after() > hop.before() ? ", up from " : ", down from ")
                + Figures.delay(hop.before()) + ".";
    }

    private String what(Change change, Function<Long, String> time) {
        Change.HopChange hop = change.hop();
        boolean plainStep = change.shape() == Episode.Shape.STEP
                && hop != null
                && !hop.someTraffic()
                && hop.link().from() != null;
        if (plainStep && diagnosis.causes().size() == 1 && !diagnosis.isOver(change)) {
            return "What changed: no path, only the delay of that hop, as with congestion.";
        }
        String words = ": " + new Wording(naming).of(change);
        if (change.kind() == Change.Kind.CLOCK && change.isOpen()) {
            return "A clock is off" + words;
        }
        return diagnosis.isOver(change)
                ? "Earlier, " + time.apply(change.time()) + " until " + time.apply(requireNonNull(change.end())) + words
                : "What changed, " + time.apply(change.time()) + words;
    }
}
