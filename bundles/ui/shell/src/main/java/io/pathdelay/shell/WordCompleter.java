package io.pathdelay.shell;

import java.util.List;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.console.Candidate;
import org.apache.karaf.shell.api.console.CommandLine;
import org.apache.karaf.shell.api.console.Completer;
import org.apache.karaf.shell.api.console.Session;

/** Completes the word under the cursor. */
public abstract class WordCompleter implements Completer {
    /** What the word could become. The shell picks those that fit what is typed. */
    protected abstract List<Candidate> candidates(String typed);

    /** Candidates for the last item of a comma-separated list. */
    protected static List<Candidate> lastItem(String typed, Stream<String> items) {
        String earlier = typed.substring(0, typed.lastIndexOf(',') + 1);
        return items.map(item -> new Candidate(earlier + item, item, null, null, null, null, true))
                .toList();
    }

    @Override
    public final void completeCandidates(Session session, CommandLine line, List<Candidate> candidates) {
        candidates.addAll(candidates(typed(line)));
    }

    @Override
    public final int complete(Session session, CommandLine line, List<String> candidates) {
        String typed = typed(line);
        candidates(typed).stream()
                .map(Candidate::value)
                .filter(value -> value.startsWith(typed))
                .forEach(candidates::add);
        return candidates.isEmpty() ? -1 : line.getBufferPosition() - typed.length();
    }

    private static String typed(CommandLine line) {
        String word = line.getCursorArgument();
        return word == null ? "" : word.substring(0, Math.min(word.length(), line.getArgumentPosition()));
    }
}
