package io.pathdelay.ioam.meter;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.text.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The time format of each IOAM namespace. */
public record TimeFormats(TimeFormat byDefault, Map<Integer, TimeFormat> byNamespace) {
    /** Reads {@code posix, 123 ptp, 7 8 ntp}: a format holds for the namespaces before it, or alone for all others. */
    public static TimeFormats parse(String text) {
        TimeFormat byDefault = null;
        Map<Integer, TimeFormat> byNamespace = new HashMap<>();
        List<Integer> namespaces = new ArrayList<>();
        for (String word : Text.items(text.replaceAll("[=:]", " "))) {
            if (!Character.isLetter(word.charAt(0))) {
                namespaces.add((int) Text.wholeNumber(word, 0, 0xffff));
                continue;
            }
            TimeFormat format = Text.choice(TimeFormat.class, word);
            if (namespaces.isEmpty()) {
                if (byDefault != null) {
                    throw new InvalidInputException("only one format can stand without a namespace; write 123 ptp");
                }
                byDefault = format;
            }
            for (int namespace : namespaces) {
                if (byNamespace.put(namespace, format) != null) {
                    throw new InvalidInputException("namespace " + namespace + " is listed twice");
                }
            }
            namespaces.clear();
        }
        if (!namespaces.isEmpty()) {
            throw new InvalidInputException(
                    "namespace " + namespaces.get(0) + " needs a format after it, like " + namespaces.get(0) + " ptp");
        }
        return new TimeFormats(byDefault == null ? TimeFormat.POSIX : byDefault, Map.copyOf(byNamespace));
    }

    TimeFormat of(int namespace) {
        return byNamespace.isEmpty() ? byDefault : byNamespace.getOrDefault(namespace, byDefault);
    }
}
