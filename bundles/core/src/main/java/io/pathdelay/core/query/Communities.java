package io.pathdelay.core.query;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.text.Text;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Brings a BGP community, as typed, into the form in which records hold it. */
final class Communities {
    /** RFC 1997, RFC 7999 and RFC 8326. */
    private static final Map<String, String> WELL_KNOWN = Map.of(
            "graceful-shutdown", "65535:0",
            "blackhole", "65535:666",
            "no-export", "65535:65281",
            "no-advertise", "65535:65282",
            "no-export-subconfed", "65535:65283");

    private Communities() {}

    static String standard(String text) {
        String name = text.toLowerCase(Locale.ROOT).replace('_', '-');
        return numbers(WELL_KNOWN.getOrDefault(name, text), 2, 0xffff)
                .orElseThrow(() -> refused(text, "a community", "64500:100 or no-export"));
    }

    static String large(String text) {
        return numbers(text, 3, 0xffffffffL).orElseThrow(() -> refused(text, "a large community", "4200000000:1:100"));
    }

    static String extended(String text) {
        String typed = text.toLowerCase(Locale.ROOT).replaceFirst("^target:", "rt:");
        if (!typed.matches("(rt|soo):[0-9.]+:[0-9]+|0x[0-9a-f]{16}")) {
            throw refused(
                    text,
                    "an extended community",
                    "rt:64500:100, soo:192.0.2.1:7 or, for other kinds, 0x and 16 hex digits");
        }
        return typed;
    }

    private static Optional<String> numbers(String text, int count, long max) {
        if (!text.matches("\\d{1,10}(:\\d{1,10}){" + (count - 1) + "}")) {
            return Optional.empty();
        }
        List<Long> parts = Stream.of(text.split(":", -1)).map(Long::valueOf).toList();
        return parts.stream().allMatch(part -> part <= max)
                ? Optional.of(parts.stream().map(String::valueOf).collect(Collectors.joining(":")))
                : Optional.empty();
    }

    private static InvalidInputException refused(String text, String what, String example) {
        return new InvalidInputException(Text.quoted(text) + " is not " + what + "; write it like " + example);
    }
}
