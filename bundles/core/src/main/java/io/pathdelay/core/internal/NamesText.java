package io.pathdelay.core.internal;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.format.CsvTable;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.names.Customer;
import io.pathdelay.core.names.Customers;
import io.pathdelay.core.names.NameTable;
import io.pathdelay.core.names.NodeInterface;
import io.pathdelay.core.query.QueryParser;
import io.pathdelay.core.text.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the names file says: rows of {@code node, interface, name}, where a customer may stand in place of the node. */
final class NamesText {
    private static final int MAX_NAMES = 200_000;
    private static final List<String> COLUMNS = List.of("node", "interface", "name");

    private final Map<IpAddress, String> nodes = new HashMap<>();
    private final Map<NodeInterface, String> interfaces = new HashMap<>();
    private final Map<String, String> customerNames = new HashMap<>();
    private final List<Customer> customers = new ArrayList<>();

    NamesText(String fileName, String text) {
        CsvTable.read(fileName, text, List.of("node", "name"), NamesText::isData, this::add);
    }

    int size() {
        return nodes.size() + interfaces.size() + customers.size();
    }

    NameTable table() {
        NameTable table = new NameTable(size());
        nodes.forEach(table::put);
        interfaces.forEach(table::put);
        table.setCustomers(new Customers(customers));
        return table;
    }

    /** A title, a row of units or a total has no address and no customer. */
    private static boolean isData(String cell) {
        return cell.matches(
                "(?s)\\d+\\.\\d+\\..*|[\\p{XDigit}:.]*:[\\p{XDigit}:./]*|\\p{Alpha}+\\s*=.*|(?i:rt|soo|target):.*");
    }

    private void add(List<String> cells, @Nullable List<String> header) {
        List<String> columns = header != null ? header : COLUMNS;
        if (header == null && cells.size() == 2 && !cells.get(1).matches("\\d+([.,]0+)?")) {
            columns = List.of("node", "name");
        }
        String name = CsvTable.cell(cells, columns, "name");
        if (name.isEmpty() || cells.size() > columns.size()) {
            throw new InvalidInputException("write a row like 192.0.2.1,,berlin or 192.0.2.1,7,et-0/0/1 or "
                    + "community=64500:100,,Acme, with quotes around a name that has a comma");
        }
        String subject = CsvTable.cell(cells, columns, "node");
        String index = CsvTable.cell(cells, columns, "interface");
        if (!index.isEmpty()) {
            put(
                    interfaces,
                    new NodeInterface(IpAddress.parse(subject), CsvTable.wholeNumber(index, 0xffffffffL)),
                    name);
        } else if (IpAddress.tryParse(subject).isPresent()
                || !subject.matches(".*[=/].*|\\d+(:\\d+){1,2}|(?i:rt|soo|target):.*")) {
            put(nodes, IpAddress.parse(subject), name);
        } else {
            Customer customer = QueryParser.customer(name, subject);
            if (put(customerNames, customer.filter(), name)) {
                customers.add(customer);
            }
        }
        if (size() > MAX_NAMES) {
            throw new InvalidInputException("the file has more than " + MAX_NAMES + " names");
        }
    }

    /** Whether the key is new. */
    private static <K> boolean put(Map<K, String> names, K key, String name) {
        String earlier = names.put(key, name);
        if (earlier != null && !earlier.equals(name)) {
            throw new InvalidInputException("an earlier row names it " + Text.quoted(earlier) + "; keep one");
        }
        return earlier == null;
    }
}
