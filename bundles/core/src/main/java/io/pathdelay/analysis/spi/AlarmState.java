package io.pathdelay.analysis.spi;

import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the objectives and the alarms, each as one text. An alarm is announced only by the instance whose {@link
 * #compareAndSet} recorded it, so instances that share a state never announce it twice. Publish one as a service to have
 * it used instead of the local files.
 */
public interface AlarmState {

    /** A text, with whatever tells this write of it from any other. */
    record Stored(String version, String text) {}

    /** Empty if nothing has been stored under that name, such as {@code objectives} or {@code alarms}. */
    Optional<Stored> load(String name) throws IOException;

    /**
     * Stores the text, durably, unless someone else has written since it was loaded.
     *
     * @param expectedVersion null if there was none
     */
    boolean compareAndSet(String name, @Nullable String expectedVersion, String text) throws IOException;
}
