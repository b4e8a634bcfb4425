package io.pathdelay.core.text;

import io.pathdelay.core.InvalidInputException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Small operations on text that came from a user or a router. */
public final class Text {
    private static final int MAX_QUOTED = 80;
    private static final Pattern LIST_SEPARATOR = Pattern.compile("[,;\\s\\p{Z}]+");
    private static final Pattern OUTER_SPACE =
            Pattern.compile("^[\\s\\p{Z}\\p{Cf}]++|(?<![\\s\\p{Z}\\p{Cf}])[\\s\\p{Z}\\p{Cf}]++$");
    private static final Pattern WORD_SEPARATOR = Pattern.compile("[-_. ]");

    private Text() {}

    /** Writes control and direction characters as escapes, so that the text cannot steer a terminal or forge a log. */
    public static String printable(String text) {
        StringBuilder safe = new StringBuilder(text.length());
        text.codePoints().forEach(c -> {
            switch (Character.getType(c)) {
                case Character.CONTROL, Character.FORMAT, Character.LINE_SEPARATOR, Character.PARAGRAPH_SEPARATOR ->
                    safe.append(String.format("\\u%04x", c));
                default -> safe.appendCodePoint(c);
            }
        });
        return safe.toString();
    }

    /** The text as it should appear in a message: printable, short and in quotes. */
    public static String quoted(String text) {
        return "'" + printable(text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text) + "'";
    }

    /** Strips all space around the text, also the no-break and zero-width kinds that come with pasting. */
    public static String trim(String text) {
        return OUTER_SPACE.matcher(text).replaceAll("");
    }

    /** The items of a list that is separated by commas, semicolons or spaces. */
    public static List<String> items(String list) {
        return LIST_SEPARATOR
                .splitAsStream(list)
                .filter(item -> !item.isEmpty())
                .toList();
    }

    /** Whether two names differ only in letter case and in how their words are joined. */
    public static boolean sameName(String one, String other) {
        return bare(one).equalsIgnoreCase(bare(other));
    }

    /** {@code MEAN_OUTSIDE_BOUNDS} as users see it: {@code meanOutsideBounds}. */
    public static String camelCase(Enum<?> constant) {
        return Pattern.compile("_(.)")
                .matcher(constant.name().toLowerCase(Locale.ROOT))
                .replaceAll(match -> match.group(1).toUpperCase(Locale.ROOT));
    }

    /** The constant that a user means by a word. */
    public static <E extends Enum<E>> E choice(Class<E> type, String word) {
        List<E> choices = List.of(type.getEnumConstants());
        return choices.stream()
                .filter(choice -> sameName(choice.name(), word))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(quoted(word) + " is not one of "
                        + choices.stream().map(Text::camelCase).collect(Collectors.joining(", "))));
    }

    public static boolean flag(String word) {
        return switch (trim(word).toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on", "1" -> true;
            case "false", "no", "off", "0" -> false;
            default -> throw new InvalidInputException(quoted(word) + " is not true or false");
        };
    }

    public static long wholeNumber(String digits, long min, long max) {
        String trimmed = trim(digits);
        if (trimmed.matches("[-+]?\\d{1,18}")) {
            long number = Long.parseLong(trimmed);
            if (number >= min && number <= max) {
                return number;
            }
        }
        throw new InvalidInputException(quoted(digits) + " is not a whole number from " + min + " to " + max);
    }

    /** What went wrong, in words: some exceptions have no message, and a file's has only the path. */
    public static String causeOf(Throwable failure) {
        String message = failure.getMessage();
        if (failure instanceof NoSuchFileException) {
            return message + " does not exist";
        }
        if (failure instanceof AccessDeniedException) {
            return "permission denied for " + message;
        }
        return message == null || message.isBlank() ? failure.getClass().getSimpleName() : message;
    }

    private static String bare(String name) {
        return WORD_SEPARATOR.matcher(trim(name)).replaceAll("");
    }
}
