package io.pathdelay.web.internal;

import io.pathdelay.core.imports.Importer;
import io.pathdelay.core.store.DelayStore;
import java.util.Optional;

/** The services that come and go while the API is up. */
public interface Backend {
    Optional<DelayStore> store();

    /** Waits a little for an importer that is still starting. */
    Optional<Importer> importer() throws InterruptedException;
}
