package io.pathdelay.analysis.path;

/** Why a node is placed after the one before it; the strongest first. */
public enum Evidence {
    NEXT_HOP,
    TTL,
    SEGMENTS_LEFT,
    /** Nothing but its higher delay, which an offset between clocks can falsify: a guess. */
    DELAY
}
