package io.pathdelay.analysis.command;

import io.pathdelay.analysis.report.AnalysisQueries;
import io.pathdelay.analysis.report.Answer;
import io.pathdelay.core.text.Times;
import io.pathdelay.shell.QueryCommand;
import io.pathdelay.shell.Units;
import java.io.IOException;
import java.time.Instant;

/** A command that shows one answer of the analysis. */
public abstract class AnalysisCommand extends QueryCommand {

    final AnalysisQueries queries() throws IOException {
        return service(AnalysisQueries.class);
    }

    final void sayTitle(String title, Answer<?> answer) {
        say(title + ", " + Units.range(answer.coverage().range(), zone()));
    }

    final String time(long millis) {
        return Times.format(Instant.ofEpochMilli(millis), zone());
    }

    /** Says what limits the answer, and why it is empty if it is. */
    final void remarkOn(Answer<?> answer, String ifNone) throws IOException {
        answer.coverage().notes().forEach(this::remark);
        if (answer.page().items().isEmpty() && answer.coverage().hasTraffic()) {
            remark(ifNone);
        } else {
            remarkOn(answer.page(), answer.selection());
        }
    }
}
