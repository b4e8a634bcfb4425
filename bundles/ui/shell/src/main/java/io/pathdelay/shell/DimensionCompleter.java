package io.pathdelay.shell;

import io.pathdelay.core.model.Dimension;
import java.util.List;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.api.console.Candidate;

/** Completes a list of dimensions. */
@Service
public final class DimensionCompleter extends WordCompleter {
    @Override
    protected List<Candidate> candidates(String typed) {
        return lastItem(typed, Dimension.ALL.stream().map(Dimension::key));
    }
}
