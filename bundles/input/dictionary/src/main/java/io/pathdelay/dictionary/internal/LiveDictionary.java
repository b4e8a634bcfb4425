package io.pathdelay.dictionary.internal;

import io.pathdelay.core.config.Configuration;
import io.pathdelay.core.runtime.LocalServices;
import io.pathdelay.core.status.Monitor;

/** The dictionary without extensions, for tests that have yet to move to {@link DictionaryComponent}. */
public final class LiveDictionary extends DictionaryComponent {
    public LiveDictionary(Configuration configuration, Monitor monitor) {
        super(new LocalServices(), configuration, monitor);
    }

    public void stop() {
        close();
    }
}
