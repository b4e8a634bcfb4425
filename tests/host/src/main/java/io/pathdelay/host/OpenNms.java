package io.pathdelay.host;

import java.util.List;

/** What a test can do to the stand-in and see of it. {@link RemoteControl} carries the calls into the container. */
public interface OpenNms {
    String APPLICATION = "https";
    String LIVE_EXPORTER = "192.0.2.200";

    /** A flow document without its {@code path_delay}, and that delay as packets, mean, minimum, maximum and sum. */
    record Document(String source, String delay) {
        public static final String NO_DELAY = "no delay";
    }

    /** Runs a command as an administrator. Returns what it printed, and throws if it fails. */
    String shell(String line);

    /** Whether telemetryd has started. From then on, a simulated flow with delay arrives twice a second. */
    boolean hasBooted();

    /** If an adapter is missing, this throws and flows stop. */
    void reloadTelemetryd();

    /** The class names by which telemetryd could make an adapter now. */
    List<String> adapterClasses();

    /** The sequence number of the last live flow that was sent. */
    int lastLiveFlow();

    /** The highest sequence number of a live flow whose document has delay, or 0. */
    int lastLiveFlowWithDelay();

    /** What was thrown into OpenNMS's threads or refused by them, and each live flow that has no document. */
    List<String> faults();

    /** Runs logs through telemetryd and stores their documents. Returns each document with the delay that it should get. */
    List<Document> replay(String logsFile, String documentsFile);

    /** As {@link #replay} returns them, for the IPFIX that has come to the stand-in's UDP port. */
    List<Document> receivedByUdp();

    /** All documents as Elasticsearch has them now, except the live flows'. */
    List<Document> documents();

    /** The UEIs of the events that plugins have sent. */
    List<String> events();

    /** Each stored graph sample, like {@code 201 pathDelayLink[2-192.0.2.202] LABEL: name=1.0}. */
    List<String> graphSamples();

    /** The description, status and message of each health check that a plugin has published. */
    List<String> health();

    /** How many services match an OSGi filter. */
    int countServices(String filter);

    /** A Sentinel has no event forwarder, vault, topology or graphs. */
    void actAsSentinel(boolean sentinel);

    /** As {@code opennms:scv-set} does. */
    void setCredentials(String alias, String user, String password);

    /** Makes the database throw a LinkageError, as an OpenNMS whose classes have changed would. */
    void breakDatabase(boolean broken);

    List<String> threadNames();

    /** Remembers the class loaders of the plugin's running bundles, and returns how many it has seen in all. */
    int watchClassLoaders();

    /** The watched ones that survive a collection, once the caches of the JVM and of Karaf's log hold other things. */
    List<String> heldClassLoaders();
}
