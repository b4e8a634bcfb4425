package io.pathdelay.core.status;

/** The topics of the notes on an exporter that more than one bundle writes or reads. */
public final class Notes {
    /** With a profile's name after it: a template looks like that profile, which is off. */
    public static final String PROFILE = "profile:";

    /** OpenNMS passes on the exporter's records without their raw values. */
    public static final String RAW_VALUES = "rawValues";

    /** Data waits for its template. */
    public static final String TEMPLATE = "template";

    /** The exporter is known from an imported file only, so its silence means nothing. Live traffic clears it. */
    public static final String IMPORT = "import";

    /** The exporter passes on other routers' records, but is not listed as a relay. */
    public static final String UNLISTED_RELAY = "unlistedRelay";

    private Notes() {}
}
