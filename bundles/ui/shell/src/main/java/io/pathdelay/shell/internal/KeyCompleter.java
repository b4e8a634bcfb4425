package io.pathdelay.shell.internal;

import io.pathdelay.core.config.Configuration;
import java.util.List;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.api.console.Candidate;

/** Completes the key of a setting. */
@Service
public final class KeyCompleter extends ServiceCompleter {
    @Override
    protected List<Candidate> candidates(String typed) {
        return wordsOf(
                        Configuration.class,
                        settings -> settings.values().stream().map(Configuration.Value::key))
                .map(key -> new Candidate(key, true))
                .toList();
    }
}
