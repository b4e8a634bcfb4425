package io.pathdelay.kafka;

import io.pathdelay.core.text.Text;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts the client's failures into words that hold no secret. */
final class ClientErrors {
    private static final int MAX_CAUSES = 6;

    private ClientErrors() {}

    static String describe(Throwable failure) {
        String causes = Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(MAX_CAUSES)
                .map(Text::causeOf)
                .distinct()
                .collect(Collectors.joining(": "));
        // The parser quotes the word that it stumbled on, which may be a password.
        if (causes.contains("JAAS config")) {
            return "sasl.jaas.config is missing or malformed; write it like "
                    + "org.apache.kafka.common.security.scram.ScramLoginModule required username=\"...\" password=\"...\";";
        }
        boolean undecodable = causes.contains("decompress") || causes.contains("Input is corrupted");
        return Text.printable(causes)
                + (undecodable ? ". A zstd batch of over 8 MB cannot be read above level 19; lower the level" : "");
    }
}
