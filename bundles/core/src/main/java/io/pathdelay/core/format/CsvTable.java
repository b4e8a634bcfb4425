package io.pathdelay.core.format;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.text.CsvText;
import io.pathdelay.core.text.Text;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A table that an operator keeps in a spreadsheet, with the rows that people put around the data. */
public final class CsvTable {
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand |sub)?(totals?|sum|summe|count)\\b.*");

    /** Takes a row of data. What it throws is reported with the row's line. */
    public interface Rows {
        /** The header has the columns' names in lower case, and is null if the file has none. */
        void add(List<String> cells, @Nullable List<String> header);
    }

    private CsvTable() {}

    /**
     * Passes on the rows of data. It leaves out titles above the header, units right below it, and totals, as long as no
     * cell of theirs looks like data: a mistyped row must be reported, not skipped.
     *
     * @param required the names that make a row the header
     * @param isData whether a cell looks like one that only a row of data has, such as an address
     */
    public static void read(String fileName, String text, List<String> required, Predicate<String> isData, Rows rows) {
        List<CsvText.Row> all = CsvText.rows(fileName, text);
        boolean hasHeader = all.stream().anyMatch(row -> lowerCase(row).containsAll(required));
        List<String> header = null;
        boolean belowHeader = false;
        for (CsvText.Row row : all) {
            if (lowerCase(row).containsAll(required)) {
                header = lowerCase(row);
                belowHeader = true;
                continue;
            }
            boolean decoration = (hasHeader && header == null) || (belowHeader && isUnits(row)) || isTotal(row);
            belowHeader = false;
            if (decoration && row.cells().stream().noneMatch(isData)) {
                continue;
            }
            try {
                rows.add(row.cells(), header);
            } catch (InvalidInputException e) {
                throw e.at(fileName + " line " + row.line());
            }
        }
    }

    /** Empty if the row has no such column. */
    public static String cell(List<String> cells, List<String> columns, String column) {
        int position = columns.indexOf(column);
        return position < 0 || position >= cells.size() ? "" : cells.get(position);
    }

    /** Spreadsheets write 276 as {@code 276.0}. Three zeros may be thousands, so they are refused. */
    public static long wholeNumber(String cell, long max) {
        return Text.wholeNumber(cell.replaceFirst("(?<=\\d)[.,](0{1,2}|0{4,})$", ""), 0, max);
    }

    /** Units are in brackets or name a type; a plain word there may be a mistake, like a host name for an address. */
    private static boolean isUnits(CsvText.Row row) {
        return row.cells().size() == 1
                || row.cells().stream()
                        .anyMatch(
                                cell -> cell.matches(
                                        "(?i)[(\\[].*[)\\]]|-+|ip|ip ?address|address|text|string|units?|if ?index|index|number|integer"));
    }

    private static boolean isTotal(CsvText.Row row) {
        return row.cells().stream().filter(cell -> !cell.isEmpty()).limit(1).anyMatch(TOTAL.asMatchPredicate());
    }

    private static List<String> lowerCase(CsvText.Row row) {
        return row.cells().stream().map(cell -> cell.toLowerCase(Locale.ROOT)).toList();
    }
}
