package io.pathdelay.core.store;

import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.model.IpPrefix;
import java.util.List;

/** Selects the records whose value of one dimension fits any of the matches. With no match it selects nothing. */
public record Filter(Dimension dimension, List<Match> anyOf) {
    public Filter {
        anyOf = List.copyOf(anyOf);
    }

    public static Filter of(Dimension dimension, Match... anyOf) {
        return new Filter(dimension, List.of(anyOf));
    }

    public sealed interface Match {}

    /** A value of the dimension's kind; for a set, one member. */
    public record Is(Object value) implements Match {}

    /** The record has no value. */
    public record Absent() implements Match {}

    /** An address in the prefix, and of its family. */
    public record Within(IpPrefix prefix) implements Match {}

    /** An interface of one node, which is what an interface's name stands for. */
    public record OnNode(IpAddress node, long ifIndex) implements Match {}
}
