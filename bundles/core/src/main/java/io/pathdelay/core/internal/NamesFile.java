package io.pathdelay.core.internal;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.config.Configuration;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.names.NameSource;
import io.pathdelay.core.names.NameTable;
import io.pathdelay.core.names.NodeInterface;
import io.pathdelay.core.runtime.Component;
import io.pathdelay.core.runtime.FileWatcher;
import io.pathdelay.core.status.Monitor;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.text.CsvText;
import io.pathdelay.core.text.Text;
import io.pathdelay.core.text.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The operator's names, from rows of {@code node, interface, name}. A file that goes bad keeps its last good names. */
public final class NamesFile extends Component implements NameSource {
    static final String FILE_NAME = "pathdelay-names.csv";

    private static final Logger LOG = LoggerFactory.getLogger(NamesFile.class);
    private static final int MAX_NAMES = 200_000;
    private static final List<String> COLUMNS = List.of("node", "interface", "name");

    private final Path file;
    private final Monitor monitor;
    private volatile NameTable names = new NameTable(0);
    private volatile PartStatus status = new PartStatus("names", PartStatus.State.OK, "");

    public NamesFile(Configuration configuration, Monitor monitor) {
        file = configuration.folder().resolve(FILE_NAME);
        this.monitor = monitor;
    }

    @Override
    protected void open() {
        own(FileWatcher.of(file).start(this::refresh));
        own(monitor.register(() -> status));
    }

    @Override
    public Optional<String> nodeName(IpAddress node) {
        return names.nodeName(node);
    }

    @Override
    public Optional<String> interfaceName(NodeInterface nodeInterface) {
        return names.interfaceName(nodeInterface);
    }

    @Override
    public List<IpAddress> nodesNamed(String name) {
        return names.nodesNamed(name);
    }

    @Override
    public List<NodeInterface> interfacesNamed(String name) {
        return names.interfacesNamed(name);
    }

    void refresh() {
        try {
            Map<Object, String> read = parse(Files.exists(file) ? TextFiles.read(file) : "");
            NameTable table = new NameTable(read.size());
            read.forEach((key, name) -> {
                if (key instanceof IpAddress node) {
                    table.put(node, name);
                } else {
                    table.put((NodeInterface) key, name);
                }
            });
            names = table;
            status = new PartStatus("names", PartStatus.State.OK, read.size() + " names from " + FILE_NAME);
        } catch (IOException | InvalidInputException e) {
            status = new PartStatus("names", PartStatus.State.WARNING, Text.causeOf(e) + ". The earlier names stay");
            LOG.warn("{}", Text.printable(status.summary()));
        }
    }

    /** Names by node or by {@link NodeInterface}. */
    private static Map<Object, String> parse(String text) {
        Map<Object, String> read = new HashMap<>();
        List<String> columns = null;
        for (CsvText.Row row : CsvText.rows(FILE_NAME, text)) {
            List<String> lowerCase = row.cells().stream()
                    .map(cell -> cell.toLowerCase(Locale.ROOT))
                    .toList();
            if (lowerCase.contains("node") && lowerCase.contains("name")) {
                columns = lowerCase;
                continue;
            }
            try {
                add(row.cells(), columns, read);
            } catch (InvalidInputException e) {
                throw e.at(FILE_NAME + " line " + row.line());
            }
        }
        return read;
    }

    private static void add(List<String> cells, @Nullable List<String> header, Map<Object, String> read) {
        List<String> columns = header != null ? header : COLUMNS;
        if (header == null && cells.size() == 2 && !cells.get(1).matches("\\d+")) {
            columns = List.of("node", "name");
        }
        String name = cell(cells, columns, "name");
        if (name.isEmpty() || cells.size() > columns.size()) {
            throw new InvalidInputException("write a row like 192.0.2.1,,berlin or 192.0.2.1,7,et-0/0/1, "
                    + "with quotes around a name that has a comma");
        }
        IpAddress node = IpAddress.parse(cell(cells, columns, "node"));
        String index = cell(cells, columns, "interface");
        String earlier = read.put(
                index.isEmpty() ? node : new NodeInterface(node, Text.wholeNumber(index, 0, 0xffffffffL)), name);
        if (earlier != null && !earlier.equals(name)) {
            throw new InvalidInputException("an earlier row names it " + Text.quoted(earlier) + "; keep one");
        }
        if (read.size() > MAX_NAMES) {
            throw new InvalidInputException("the file has more than " + MAX_NAMES + " names");
        }
    }

    private static String cell(List<String> cells, List<String> columns, String column) {
        int position = columns.indexOf(column);
        return position < 0 || position >= cells.size() ? "" : cells.get(position);
    }
}
