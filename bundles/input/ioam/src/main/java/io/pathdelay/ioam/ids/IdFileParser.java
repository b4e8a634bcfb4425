package io.pathdelay.ioam.ids;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.format.CsvTable;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.names.NameTable;
import io.pathdelay.core.names.NodeInterface;
import io.pathdelay.core.text.Text;
import java.math.BigInteger;
import java.util.ArrayList;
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
import org.jspecify.annotations.Nullable;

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
    private List<String> header = List.of();
    private int rows;

    private IdFileParser() {}

    static Content parse(String fileName, String text) {
        IdFileParser parser = new IdFileParser();
        CsvTable.read(fileName, text, List.of("node"), IdFileParser::isData, parser::readRow);
        return parser.content();
    }

    private static boolean isData(String cell) {
        return NUMBER.matcher(cell).matches() || IpAddress.tryParse(cell).isPresent();
    }

    /** Other columns are the operator's own. */
    private static List<Optional<Column>> columnsOf(List<String> header) {
        List<Optional<Column>> columns = new ArrayList<>();
        for (String name : header) {
            Optional<Column> column = Stream.of(Column.values())
                    .filter(known -> Text.sameName(known.name(), name))
                    .findFirst();
            if (column.isPresent() && columns.contains(column)) {
                throw new InvalidInputException("the header has the column " + Text.quoted(name) + " twice");
            }
            columns.add(column);
        }
        return columns;
    }

    private void readRow(List<String> cells, @Nullable List<String> rowHeader) {
        if (rowHeader != null && !rowHeader.equals(header)) {
            header = rowHeader;
            columns = columnsOf(rowHeader);
        }
        // A spreadsheet adds up ids too, which makes its totals look like data.
        if (cell(cells, Column.NODE).orElse("").matches("(?i)(grand )?(totals?|sum)")) {
            return;
        }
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
