package io.pathdelay.analysis.service;

import io.pathdelay.analysis.change.Change;
import io.pathdelay.analysis.report.Figures;
import io.pathdelay.analysis.report.LinkReplies;
import io.pathdelay.analysis.report.Naming;
import io.pathdelay.core.names.NameSource;
import io.pathdelay.core.store.TimeRange;
import io.pathdelay.core.view.Tree;
import java.util.List;

/** How the objectives were kept over a range. */
public record ServiceReport(TimeRange range, List<Compliance> objectives, NameSource names) {

    public Tree tree() {
        return new Tree()
                .put("from", range.from())
                .put("to", range.to())
                .put("objectives", objectives.stream().map(this::tree).toList());
    }

    private Tree tree(Compliance kept) {
        return kept.objective()
                .tree(names)
                .put("intervalMillis", kept.intervalMillis())
                .put("intervals", kept.intervals())
                .put("measuredIntervals", kept.measured())
                .put("metIntervals", kept.met())
                .put("metShare", kept.metShare())
                .put("problem", kept.problem())
                .put("truncated", kept.truncated())
                .put("breaches", kept.breaches().stream().map(this::tree).toList());
    }

    private Tree tree(Breach breach) {
        Change.HopChange hop = breach.hop();
        return new Tree()
                .put("from", Figures.time(breach.from()))
                .put("to", Figures.time(breach.to()))
                .put("worstMicros", Figures.micros(breach.worstMicros()))
                .put("link", hop == null ? null : LinkReplies.of(hop, new Naming(names)));
    }
}
