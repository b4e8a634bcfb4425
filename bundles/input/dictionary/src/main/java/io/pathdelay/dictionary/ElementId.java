package io.pathdelay.dictionary;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.text.Text;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An information element's number.
 *
 * @param enterprise its private enterprise number, or {@link #IANA}
 */
public record ElementId(long enterprise, int number) implements Comparable<ElementId> {
    /** Not 0, which an exporter can send as an enterprise number of its own. */
    public static final long IANA = -1;

    /** The enterprise number under which a biflow has the elements of its reverse direction (RFC 5103). */
    static final long REVERSE = 29_305;

    private static final Pattern TEXT = Pattern.compile("(?:(\\d{1,10})[:.])?(\\d{1,5})");

    public static ElementId iana(int number) {
        return new ElementId(IANA, number);
    }

    /** Reads {@code 530} or {@code 2011:521}. */
    public static Optional<ElementId> tryParse(String text) {
        Matcher id = TEXT.matcher(text);
        if (!id.matches()) {
            return Optional.empty();
        }
        long enterprise = id.group(1) == null ? IANA : Long.parseLong(id.group(1));
        int number = Integer.parseInt(id.group(2));
        return enterprise > 0xffffffffL || number > 0x7fff
                ? Optional.empty()
                : Optional.of(new ElementId(enterprise, number));
    }

    /** Reads an element in a dictionary file, where enterprise 0 is IANA, as in the registries. */
    static ElementId parse(String text) {
        return tryParse(text)
                .map(id -> id.enterprise == 0 ? iana(id.number) : id)
                .orElseThrow(
                        () -> new InvalidInputException(
                                Text.quoted(text)
                                        + " is not an element; write its number (up to 32767) like 530, or with its enterprise like 2011:521"));
    }

    @Override
    public int compareTo(ElementId other) {
        return enterprise == other.enterprise
                ? Integer.compare(number, other.number)
                : Long.compare(enterprise, other.enterprise);
    }

    @Override
    public String toString() {
        return enterprise == IANA ? Integer.toString(number) : enterprise + ":" + number;
    }
}
