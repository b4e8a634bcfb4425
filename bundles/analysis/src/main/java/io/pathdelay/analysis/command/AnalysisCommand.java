package io.pathdelay.analysis.command;

import io.pathdelay.analysis.report.Questions;
import io.pathdelay.core.text.Times;
import io.pathdelay.shell.QueryCommand;
import io.pathdelay.shell.Units;
import java.io.IOException;
import java.time.Instant;

/** A command that shows one answer of the analysis. */
public abstract class AnalysisCommand extends QueryCommand {

    final Questions questions() throws IOException {
        return service(Questions.class);
    }

    final void sayTitle(String title, Questions.Answer<?> answer) {
        say(title + ", " + Units.range(answer.analysis().range(), zone()));
    }

    final String time(long millis) {
        return Times.format(Instant.ofEpochMilli(millis), zone());
    }

    /** Says what limits the answer, and why it is empty if it is. */
    final void remarkOn(Questions.Answer<?> answer, String ifNone) throws IOException {
        answer.analysis().notes().forEach(this::remark);
        if (answer.page().items().isEmpty() && !answer.analysis().passages().isEmpty()) {
            remark(ifNone);
        } else {
            remarkOn(answer.page(), answer.selection());
        }
    }
}
