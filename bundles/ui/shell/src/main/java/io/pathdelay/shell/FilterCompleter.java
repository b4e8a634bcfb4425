package io.pathdelay.shell;

import io.pathdelay.core.model.Dimension;
import java.util.List;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.api.console.Candidate;

/** Completes the {@code dimension=} of a filter. */
@Service
public final class FilterCompleter extends WordCompleter {
    @Override
    protected List<Candidate> candidates(String typed) {
        // Karaf completes a later argument only if each earlier one is among its own candidates.
        return typed.contains("=")
                ? List.of(new Candidate(typed, false))
                : Dimension.ALL.stream()
                        .map(dimension -> new Candidate(dimension.key() + "=", false))
                        .toList();
    }
}
