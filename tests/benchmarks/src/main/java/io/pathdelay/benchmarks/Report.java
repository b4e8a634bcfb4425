package io.pathdelay.benchmarks;

import com.google.errorprone.annotations.FormatMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Prints progress as it comes, and the figures as one Markdown table at the end. */
public final class Report {
    private final List<String> rows = new ArrayList<>();

    @FormatMethod
    public static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    @FormatMethod
    public void progress(String pattern, Object... values) {
        System.out.println("  " + format(pattern, values));
    }

    public void figure(String work, String result) {
        String row = "| " + work + " | " + result + " |";
        rows.add(row);
        System.out.println("  " + row);
    }

    String table() {
        return "| Work | Result |\n|---|---|\n" + String.join("\n", rows);
    }
}
