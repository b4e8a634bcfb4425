package io.pathdelay.dictionary;

/** The elements and profiles that are in force. */
public interface Dictionary {
    /** The same instance until something changes; then plans made from the old one are out of date. */
    Catalogue catalogue();
}
