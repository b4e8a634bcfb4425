package io.pathdelay.core;

/** Undoes a registration. Closing twice is harmless. */
public interface Registration extends AutoCloseable {
    /** Stands in until the real one exists. */
    Registration NONE = () -> {};

    @Override
    void close();
}
