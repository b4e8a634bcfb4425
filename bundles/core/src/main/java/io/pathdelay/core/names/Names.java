package io.pathdelay.core.names;

/** Every {@link NameSource} together. It never throws: a source that fails knows no names. */
public interface Names extends NameSource {}
