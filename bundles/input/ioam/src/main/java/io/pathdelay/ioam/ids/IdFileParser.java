package io.pathdelay.ioam.ids;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.names.NameTable;
import io.pathdelay.core.names.NodeInterface;
import io.pathdelay.core.text.CsvText;
import io.pathdelay.core.text.Text;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the operator's table of IOAM ids, with a row for each node or interface. */
final class IdFileParser {
    private static final int MAX_ROWS = 200_000;
    private static final long MAX_UNSIGNED_32 = 0xffffffffL;

    /** Spreadsheets write whole numbers with a fraction of 0. */
    private static final Pattern NUMBER = Pattern.compile("(?i)0x([0-9a-f]{1,20})|(\\d{1,20})(?:[.,]0{1,2})?");

    /** In the order that holds where a file has no header. */
    private enum Column {
        NODE,
        INTERFACE,
        ADDRESS,
        IF_INDEX,
        NAME,
        NAMESPACE
    }

    /** What the file says. */
    record Content(IdMap ids, NameTable names, int rows) {}

    private final Map<TraceId, IpAddress> addresses = new HashMap<>();
    private final Map<TraceId, Long> ifIndexes = new HashMap<>();
    private final Set<TraceId> idsAreIfIndexes = new HashSet<>();
    private final Map<TraceId, String> names = new LinkedHashMap<>();
    private List<Optional<Column>> columns =
            Stream.of(Column.values()).map(Optional::of).toList();
    private int rows;

    private IdFileParser() {}

    static Content parse(String fileName, String text) {
        IdFileParser parser = new IdFileParser();
        List<CsvText.Row> rows = CsvText.rows(fileName, text);
        boolean hasHeader = rows.stream().anyMatch(row -> isHeader(row.cells()));
        for (CsvText.Row row : rows) {
            try {
                if (isHeader(row.cells())) {
                    parser.readHeader(row.cells());
                } else if (!hasHeader || !isRemark(row.cells())) {
                    parser.readRow(row.cells());
                }
            } catch (InvalidInputException e) {
                throw e.at(fileName + " line " + row.line());
            }
        }
        return parser.content();
    }

    private static boolean isHeader(List<String> cells) {
        List<Column> named =
                cells.stream().flatMap(cell -> columnNamed(cell).stream()).toList();
        return named.size() > 1 && named.contains(Column.NODE);
    }

    /** A title, a row of units or one of totals: it has no id and no address. */
    private static boolean isRemark(List<String> cells) {
        boolean totals = cells.get(0).matches("(?i)(grand )?(totals?|sum)\\b.*");
        return totals
                || cells.stream()
                        .noneMatch(cell -> NUMBER.matcher(cell).matches()
                                || IpAddress.tryParse(cell).isPresent());
    }

    private static Optional<Column> columnNamed(String cell) {
        return Stream.of(Column.values())
                .filter(column -> Text.sameName(column.name(), cell) || Text.sameName(column.name() + "id", cell))
                .findFirst();
    }

    private void readHeader(List<String> cells) {
        columns = cells.stream().map(IdFileParser::columnNamed).toList();
        for (int i = 0; i < columns.size(); i++) {
            if (columns.get(i).isPresent() && columns.indexOf(columns.get(i)) != i) {
                throw new InvalidInputException("the column " + Text.quoted(cells.get(i)) + " is there twice");
            }
        }
    }

    private void readRow(List<String> cells) {
        if (cells.size() > columns.size()) {
            throw new InvalidInputException(
                    "the row has more cells than there are columns; put quotes around a name" + " that has a comma");
        }
        if (++rows > MAX_ROWS) {
            throw new InvalidInputException("the file has more than " + MAX_ROWS + " rows");
        }
        TraceId id = new TraceId(
                cell(cells, Column.NAMESPACE)
                        .map(text -> (int) number(Column.NAMESPACE, text, 0xffff))
                        .orElse(TraceId.ANY_NAMESPACE),
                number(Column.NODE, cell(cells, Column.NODE).orElse(""), IdMap.MAX_NODE_ID),
                cell(cells, Column.INTERFACE)
                        .map(text -> number(Column.INTERFACE, text, MAX_UNSIGNED_32))
                        .orElse(TraceId.WHOLE_NODE));
        Optional<String> address = cell(cells, Column.ADDRESS);
        Optional<String> ifIndex = cell(cells, Column.IF_INDEX);
        Optional<String> name = cell(cells, Column.NAME);
        if (address.isEmpty() && ifIndex.isEmpty() && name.isEmpty()) {
            throw new InvalidInputException("the row has no address, ifIndex or name; check the header's spelling");
        }
        TraceId node = new TraceId(id.namespace(), id.node(), TraceId.WHOLE_NODE);
        address.ifPresent(text -> put(addresses, node, IpAddress.parse(text)));
        ifIndex.ifPresent(text -> readIfIndex(id, text));
        name.ifPresent(text -> put(names, id, text));
    }

    private void readIfIndex(TraceId id, String text) {
        boolean same = text.equalsIgnoreCase("same");
        if (id.interfaceId() != TraceId.WHOLE_NODE) {
            put(ifIndexes, id, same ? id.interfaceId() : number(Column.IF_INDEX, text, MAX_UNSIGNED_32));
        } else if (same) {
            idsAreIfIndexes.add(id);
        } else {
            throw new InvalidInputException("an ifIndex needs an interface id beside it; in a node's row, write 'same'"
                    + " if all its interface ids are ifIndexes");
        }
    }

    private Content content() {
        IdMap ids = new IdMap(Map.copyOf(addresses), Map.copyOf(ifIndexes), Set.copyOf(idsAreIfIndexes));
        NameTable table = new NameTable(names.size());
        names.forEach((id, name) -> {
            IpAddress node = ids.address(id.namespace(), id.node());
            if (id.interfaceId() == TraceId.WHOLE_NODE) {
                table.put(node, name);
            } else {
                table.put(new NodeInterface(node, ids.ifIndex(id.namespace(), id.node(), id.interfaceId())), name);
            }
        });
        return new Content(ids, table, rows);
    }

    private Optional<String> cell(List<String> cells, Column column) {
        int position = columns.indexOf(Optional.of(column));
        return position < 0 || position >= cells.size()
                ? Optional.empty()
                : Optional.of(cells.get(position)).filter(text -> !text.isEmpty());
    }

    private static long number(Column column, String text, long max) {
        Matcher digits = NUMBER.matcher(text);
        if (digits.matches()) {
            BigInteger number =
                    digits.group(1) == null ? new BigInteger(digits.group(2)) : new BigInteger(digits.group(1), 16);
            if (number.compareTo(BigInteger.valueOf(max)) <= 0) {
                return number.longValue();
            }
        }
        throw new InvalidInputException("the " + Text.camelCase(column) + " " + Text.quoted(text)
                + " is not a whole number from 0 to " + max + "; write it in plain digits, or like 0x1f");
    }

    private static <V> void put(Map<TraceId, V> map, TraceId id, V value) {
        V earlier = map.put(id, value);
        if (earlier != null && !earlier.equals(value)) {
            throw new InvalidInputException(
                    "an earlier row gives it " + Text.quoted(String.valueOf(earlier)) + "; keep one");
        }
    }
}
