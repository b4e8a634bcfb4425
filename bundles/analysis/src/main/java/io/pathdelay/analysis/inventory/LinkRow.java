package io.pathdelay.analysis.inventory;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.format.CsvTable;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.names.NameSource;
import io.pathdelay.core.names.NodeInterface;
import io.pathdelay.core.text.Text;
import io.pathdelay.core.topology.Topology;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A row of the links file as it is written. Its names are looked up later, because routers may send them late. */
record LinkRow(String node, String port, String neighbour, String neighbourPort) {

    private static final int MAX_ROWS = 50_000;
    private static final List<String> COLUMNS = List.of("node", "interface", "neighbour", "neighbourinterface");

    /** Text like this is meant as an address or as a number, and is never taken for a name. */
    private static final String ADDRESS = "(?s)\\d+\\.\\d+\\..*|[\\p{XDigit}.]*:[\\p{XDigit}:.]*:[\\p{XDigit}:./]*";

    private static final String NUMBER = "[-+]?\\d[\\d.,]*";

    static List<LinkRow> parse(String fileName, String text) {
        List<LinkRow> rows = new ArrayList<>();
        CsvTable.read(fileName, text, List.of("node", "interface"), cell -> cell.matches(ADDRESS), (cells, header) -> {
            rows.add(of(cells, header == null ? COLUMNS : columnsOf(header)));
            if (rows.size() > MAX_ROWS) {
                throw new InvalidInputException("the file has more than " + MAX_ROWS + " links");
            }
        });
        return List.copyOf(rows);
    }

    /** @throws InvalidInputException if a name is unknown, or fits several nodes or interfaces */
    Topology.Edge resolve(NameSource names) {
        return new Topology.Edge(port(node, port, names), port(neighbour, neighbourPort, names));
    }

    private static List<String> columnsOf(List<String> header) {
        List<String> columns = header.stream()
                .map(name -> name.replaceAll("[\\s_-]", "").replace("neighbor", "neighbour"))
                .toList();
        boolean lastMisspelt = columns.size() >= COLUMNS.size()
                && !columns.contains("neighbourinterface")
                && columns.stream()
                                .filter(name -> name.matches(".*(interface|port|index).*"))
                                .count()
                        > 1;
        if (!columns.contains("neighbour") || lastMisspelt) {
            throw new InvalidInputException("the header must be node,interface,neighbour,neighbour interface");
        }
        return columns;
    }

    private static LinkRow of(List<String> cells, List<String> columns) {
        List<String> values = COLUMNS.stream()
                .map(column -> CsvTable.cell(cells, columns, column))
                .toList();
        if (values.subList(0, 3).contains("") || cells.size() > columns.size()) {
            throw new InvalidInputException(
                    "write a row like 192.0.2.1,7,192.0.2.2,12 or berlin,et-0/0/1,paris,et-0/0/3;"
                            + " only the neighbour's interface may be left out");
        }
        LinkRow row = new LinkRow(
                checkedNode(values.get(0)),
                checkedPort(values.get(1)),
                checkedNode(values.get(2)),
                checkedPort(values.get(3)));
        if (row.node.equalsIgnoreCase(row.neighbour)) {
            throw new InvalidInputException(Text.quoted(row.node) + " cannot be its own neighbour");
        }
        return row;
    }

    private static String checkedNode(String cell) {
        return cell.matches(ADDRESS) ? IpAddress.parse(cell).toString() : cell;
    }

    private static String checkedPort(String cell) {
        return cell.matches(NUMBER) ? Long.toString(CsvTable.wholeNumber(cell, 0xffffffffL)) : cell;
    }

    private static Topology.Port port(String node, String port, NameSource names) {
        IpAddress address = IpAddress.tryParse(node)
                .orElseGet(() -> only(names.nodesNamed(node), "node", Text.quoted(node), "address"));
        return new Topology.Port(address, ifIndex(address, port, names));
    }

    private static @Nullable Long ifIndex(IpAddress node, String port, NameSource names) {
        if (port.isEmpty()) {
            return null;
        }
        if (port.matches(NUMBER)) {
            return Long.valueOf(port);
        }
        List<NodeInterface> named = names.interfacesNamed(port).stream()
                .filter(found -> found.node().equals(node))
                .toList();
        return only(named, "interface of " + node, Text.quoted(port), "ifIndex").ifIndex();
    }

    private static <T> T only(List<T> found, String what, String name, String instead) {
        if (found.stream().distinct().count() != 1) {
            throw new InvalidInputException((found.isEmpty() ? "no " : "more than one ") + what + " is named " + name
                    + "; write its " + instead + ", or name it in pathdelay-names.csv");
        }
        return found.get(0);
    }
}
