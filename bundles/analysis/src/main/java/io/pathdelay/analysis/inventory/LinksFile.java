package io.pathdelay.analysis.inventory;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.Registration;
import io.pathdelay.core.format.Spreadsheets;
import io.pathdelay.core.names.NameSource;
import io.pathdelay.core.runtime.FileWatcher;
import io.pathdelay.core.text.Text;
import io.pathdelay.core.topology.Topology;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The operator's list of links. A file that goes bad keeps its last good links. */
public final class LinksFile {

    public static final String FILE_NAME = "pathdelay-links.csv";

    private static final Logger LOG = LoggerFactory.getLogger(LinksFile.class);

    private final Path file;
    private final NameSource names;
    private volatile List<LinkRow> rows = List.of();
    private volatile Optional<String> unreadable = Optional.empty();

    public LinksFile(Path etc, NameSource names) {
        this.file = etc.resolve(FILE_NAME);
        this.names = names;
    }

    /** Reads the file now, and again whenever it changes. */
    public Registration start() {
        return FileWatcher.of(file).start(this::reload);
    }

    /** The links whose names are known at this moment. */
    public List<Topology.Edge> edges() {
        return resolve(new ArrayList<>());
    }

    /** Why the file, or some of its links, are not in use. */
    public Optional<String> problem() {
        return unreadable.or(() -> {
            List<String> unknown = new ArrayList<>();
            resolve(unknown);
            return unknown.stream()
                    .findFirst()
                    .map(first -> FILE_NAME + ": " + first + ". Links left out: " + unknown.size());
        });
    }

    void reload() {
        try {
            rows = LinkRow.parse(FILE_NAME, Files.exists(file) ? Spreadsheets.read(file) : "");
            unreadable = Optional.empty();
        } catch (IOException | InvalidInputException e) {
            String problem = Text.causeOf(e) + ". The earlier links stay";
            unreadable = Optional.of(problem);
            LOG.warn("{}", Text.printable(problem));
        }
    }

    private List<Topology.Edge> resolve(List<String> problems) {
        List<Topology.Edge> edges = new ArrayList<>();
        for (LinkRow row : rows) {
            try {
                edges.add(row.resolve(names));
            } catch (InvalidInputException e) {
                problems.add(Text.causeOf(e));
            }
        }
        return edges;
    }
}
