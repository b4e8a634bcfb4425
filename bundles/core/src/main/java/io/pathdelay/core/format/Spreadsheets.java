package io.pathdelay.core.format;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.text.TextFiles;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Reads a CSV file, also one that Excel has saved in the code page of Western Windows. */
public final class Spreadsheets {
    private static final Charset WESTERN = Charset.forName("windows-1252");

    /**
     * Western letters that are the same in Central Europe's code page, and those that are letters only in the West or
     * are rare elsewhere. Other bytes, like the one that is è here and č there, leave the code page in doubt.
     */
    private static final Pattern CLEARLY_WESTERN =
            Pattern.compile("[\\p{ASCII}äöüßÄÖÜáéíóúÁÉÍÓÚâîôÂÎÔçÇëËàÀñÑåÅ\\u00a0°µ§©®«»€–—‘’“”„…]*");

    /** Some of those are vowels here and consonants there, so the letters around them decide: Genève, Tromsø, São. */
    private static final Pattern WESTERN_BY_PLACE =
            Pattern.compile("(?i)(?<=[a-z&&[^aeiouylr]])[èøæ](?=[a-z&&[^aeiouy]]|[\\p{ASCII}&&[^a-z]]|$)|ão");

    /** In the code pages of other alphabets, whole words are made of such bytes. */
    private static final Pattern OTHER_ALPHABET =
            Pattern.compile("[^\\p{ASCII}]{3}|(?<![\\p{Alpha}])[\\p{L}&&[^\\p{ASCII}]]{2}(?![\\p{Alpha}])");

    private Spreadsheets() {}

    /** Where the encoding is not clear, the message of {@link TextFiles#read} asks for UTF-8. */
    public static String read(Path file) throws IOException {
        try {
            return TextFiles.read(file);
        } catch (InvalidInputException notUnicode) {
            if (Files.size(file) > TextFiles.MAX_BYTES) {
                throw notUnicode;
            }
            byte[] bytes = Files.readAllBytes(file);
            String text = new String(bytes, WESTERN);
            if (text.indexOf(0) < 0
                    && CLEARLY_WESTERN
                            .matcher(WESTERN_BY_PLACE.matcher(text).replaceAll(""))
                            .matches()
                    && !OTHER_ALPHABET.matcher(text).find()) {
                return text;
            }
            throw notUnicode;
        }
    }
}
