package io.pathdelay.core.text;

import io.pathdelay.core.InvalidInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Reads a small table as people and spreadsheets save it: with commas, semicolons or tabs, quoted or not. */
public final class CsvText {
    private static final String SEPARATORS = ",;\t";

    /** A spreadsheet's error, like {@code #REF!}, is a damaged row and no comment. */
    private static final Pattern COMMENT = Pattern.compile("\"?#(?!N/A|[A-Z/0]+[!?])");

    /** A line, counted from 1, with its trimmed cells; empty ones at the end are left off. */
    public record Row(int line, List<String> cells) {}

    private CsvText() {}

    /** Leaves out empty rows, and comments, which start with {@code #}. A line's first separator is the one it uses. */
    public static List<Row> rows(String fileName, String text) {
        List<Row> rows = new ArrayList<>();
        List<String> lines = text.lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            String line = Text.trim(lines.get(i));
            if (COMMENT.matcher(line).lookingAt() || line.matches("(?i)sep=.?")) {
                continue;
            }
            List<String> cells = cells(line, fileName + " line " + (i + 1));
            if (!cells.isEmpty()) {
                rows.add(new Row(i + 1, cells));
            }
        }
        return rows;
    }

    private static List<String> cells(String line, String place) {
        int separator = line.replaceFirst("^(\"[^\"]*\")++", "")
                .chars()
                .filter(c -> SEPARATORS.indexOf(c) >= 0)
                .findFirst()
                .orElse(-1);
        List<String> cells = new ArrayList<>();
        StringBuilder cell = new StringBuilder();
        boolean quoted = false;
        for (int i = 0; i < line.length(); i++) {
            char c = line.charAt(i);
            if (quoted && line.startsWith("\"\"", i)) {
                cell.append(line.charAt(i++));
            } else if (c == '"' && (quoted || cell.toString().isBlank())) {
                quoted = !quoted;
            } else if (c == separator && !quoted) {
                cells.add(Text.trim(cell.toString()));
                cell.setLength(0);
            } else {
                cell.append(c);
            }
        }
        if (quoted) {
            throw new InvalidInputException(place + ": a quote is not closed on its line");
        }
        cells.add(Text.trim(cell.toString()));
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return List.copyOf(cells);
    }
}
