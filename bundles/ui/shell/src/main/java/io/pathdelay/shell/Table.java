package io.pathdelay.shell;

import io.pathdelay.core.text.Text;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rows for a terminal or a spreadsheet. Neither ever takes a cell for a command. */
public final class Table {
    private static final Pattern FORMULA = Pattern.compile("[\\s\\p{Z}]*[-=+@]");
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;]");

    private final List<String> headers = new ArrayList<>();
    private final BitSet rightAligned = new BitSet();
    private final List<List<@Nullable Object>> rows = new ArrayList<>();

    /** Adds columns. */
    public Table left(String... names) {
        headers.addAll(List.of(names));
        return this;
    }

    /** Adds columns for figures. */
    public Table right(String... names) {
        rightAligned.set(headers.size(), headers.size() + names.length);
        return left(names);
    }

    /** Adds cells to the last row. Null is an absent value. */
    public Table cells(@Nullable Object... cells) {
        rows.get(rows.size() - 1).addAll(Arrays.asList(cells));
        return this;
    }

    public Table row(@Nullable Object... cells) {
        rows.add(new ArrayList<>());
        return cells(cells);
    }

    /** Prints nothing if there is no row. */
    public void print(PrintStream out) {
        if (rows.isEmpty()) {
            return;
        }
        List<List<String>> lines = new ArrayList<>(List.of(headers));
        rows.forEach(row -> lines.add(
                row.stream().map(cell -> cell == null ? "-" : text(cell)).toList()));
        int[] widths = IntStream.range(0, headers.size())
                .map(column -> lines.stream()
                        .mapToInt(line -> line.get(column).length())
                        .max()
                        .orElse(0))
                .toArray();
        for (List<String> line : lines) {
            StringJoiner text = new StringJoiner("  ");
            for (int column = 0; column < widths.length; column++) {
                String padding = " ".repeat(widths[column] - line.get(column).length());
                text.add(rightAligned.get(column) ? padding + line.get(column) : line.get(column) + padding);
            }
            out.println(text.toString().stripTrailing());
        }
    }

    /** As in RFC 4180. Text that a spreadsheet would run as a formula gets an apostrophe in front. */
    public void printCsv(PrintStream out) {
        out.print(csvLine(headers));
        rows.forEach(row -> out.print(csvLine(row)));
    }

    private static String csvLine(List<?> cells) {
        return cells.stream().map(Table::csvField).collect(Collectors.joining(",", "", "\r\n"));
    }

    private static String csvField(@Nullable Object cell) {
        String text = cell == null ? "" : text(cell);
        if (!(cell instanceof Number) && FORMULA.matcher(text).lookingAt()) {
            text = "'" + text;
        }
        return NEEDS_QUOTES.matcher(text).find() ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }

    private static String text(Object cell) {
        if (cell instanceof BigDecimal decimal) {
            return decimal.stripTrailingZeros().toPlainString();
        }
        if (cell instanceof Collection<?> items) {
            return items.stream().map(Table::text).collect(Collectors.joining(" "));
        }
        return cell instanceof Enum<?> constant ? Text.camelCase(constant) : Text.printable(cell.toString());
    }
}
