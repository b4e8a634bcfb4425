package io.pathdelay.shell.internal;

import io.pathdelay.dictionary.Dictionary;
import io.pathdelay.dictionary.Profile;
import java.util.List;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.api.console.Candidate;

/** Completes a list of exporter profiles. */
@Service
public final class ProfileCompleter extends ServiceCompleter {
    @Override
    protected List<Candidate> candidates(String typed) {
        return lastItem(
                typed,
                wordsOf(
                        Dictionary.class,
                        known -> known.catalogue().profiles().stream().map(Profile::name)));
    }
}
