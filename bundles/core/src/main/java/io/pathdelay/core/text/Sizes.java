package io.pathdelay.core.text;

import io.pathdelay.core.InvalidInputException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Amounts of memory or disk as people type them. KB, MB and GB are powers of 1024, like KiB, MiB and GiB. */
public final class Sizes {
    private static final Pattern SIZE =
            Pattern.compile("(\\d{1,15}(?:\\.\\d{1,3})?)\\s*(?:([KMGT])I?)?B?", Pattern.CASE_INSENSITIVE);
    private static final String PREFIXES = "KMGT";

    private Sizes() {}

    public static long parse(String text) {
        Matcher size = SIZE.matcher(Text.trim(text));
        if (!size.matches()) {
            throw new InvalidInputException(Text.quoted(text) + " is not a size; write it like 512KB, 64MB or 2GB");
        }
        String prefix = size.group(2);
        int power = prefix == null ? 0 : PREFIXES.indexOf(prefix.toUpperCase(Locale.ROOT)) + 1;
        return (long) (Double.parseDouble(size.group(1)) * (1L << (10 * power)));
    }

    public static String format(long bytes) {
        int power = Math.min(PREFIXES.length(), Math.max(0, 63 - Long.numberOfLeadingZeros(bytes)) / 10);
        if (power == 0) {
            return bytes + "B";
        }
        BigDecimal amount =
                BigDecimal.valueOf(bytes).divide(BigDecimal.valueOf(1L << (10 * power)), 1, RoundingMode.HALF_UP);
        return amount.stripTrailingZeros().toPlainString() + PREFIXES.charAt(power - 1) + "B";
    }
}
