package io.pathdelay.dictionary;

/** Publish one as a service to add elements and profiles from another bundle. */
public interface DictionaryExtension {
    /** What to call it in messages. */
    String name();

    /** Definitions in the format of the files in {@code etc/pathdelay.d}. */
    String definitions();
}
