package io.pathdelay.core.pipeline;

import io.pathdelay.core.Registration;

/** Connects sinks to the live records. */
public interface DelaySinks {
    /**
     * Feeds a sink until the registration is closed. Closing first gives the sink what is queued. A destination's queue
     * goes on filling while it has no sink, so restarting one loses nothing.
     */
    Registration attach(Destination destination, DelaySink sink);

    /** The places that records go to. */
    enum Destination {
        /** Gets every record, from the start. */
        STORE,
        /** Gets the records that have a flow document, once a sink has been attached or a receipt asked for. */
        ENRICHMENT
    }
}
