package io.pathdelay.core.internal;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.config.Configuration;
import io.pathdelay.core.format.Spreadsheets;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.names.Customers;
import io.pathdelay.core.names.NameSource;
import io.pathdelay.core.names.NameTable;
import io.pathdelay.core.names.NodeInterface;
import io.pathdelay.core.runtime.Component;
import io.pathdelay.core.runtime.FileWatcher;
import io.pathdelay.core.status.Monitor;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The operator's names. A file that goes bad keeps its last good names. */
public final class NamesFile extends Component implements NameSource {
    static final String FILE_NAME = "pathdelay-names.csv";

    private static final Logger LOG = LoggerFactory.getLogger(NamesFile.class);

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

    @Override
    public Customers customers() {
        return names.customers();
    }

    void refresh() {
        try {
            NamesText read = new NamesText(FILE_NAME, Files.exists(file) ? Spreadsheets.read(file) : "");
            names = read.table();
            status = new PartStatus("names", PartStatus.State.OK, read.size() + " names from " + FILE_NAME);
        } catch (IOException | InvalidInputException e) {
            status = new PartStatus("names", PartStatus.State.WARNING, Text.causeOf(e) + ". The earlier names stay");
            LOG.warn("{}", Text.printable(status.summary()));
        }
    }
}
