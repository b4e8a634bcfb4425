package io.pathdelay.ioam.ids;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.format.Spreadsheets;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.names.NameSource;
import io.pathdelay.core.names.NodeInterface;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The operator's mapping of IOAM ids, and the names in it. What it leaves out is named by its id, like {@code ioam-2}.
 * A file that goes bad keeps its last good content.
 */
public final class IdFile implements NameSource {
    public static final String NAME = "pathdelay-ioam.csv";

    private static final Logger LOG = LoggerFactory.getLogger(IdFile.class);
    private static final String PART = "ioam-ids";
    private static final String PREFIX = "ioam-";
    private static final Pattern NAMED_BY_ID = Pattern.compile("(?i)" + PREFIX + "(?:(\\d{1,17})|0x([0-9a-f]{1,14}))");
    private static final long MAX_SHORT_ID = 0xffffff;

    private final Path file;
    private volatile IdFileParser.Content content = IdFileParser.parse(NAME, "");
    private volatile PartStatus status = new PartStatus(PART, PartStatus.State.OK, "");

    public IdFile(Path file) {
        this.file = file;
    }

    public void reload() {
        try {
            content = IdFileParser.parse(NAME, Files.exists(file) ? Spreadsheets.read(file) : "");
            status = new PartStatus(PART, PartStatus.State.OK, content.rows() + " rows from " + NAME);
        } catch (IOException | InvalidInputException e) {
            status = new PartStatus(PART, PartStatus.State.WARNING, Text.causeOf(e) + ". The earlier mapping stays");
            LOG.warn("{}", Text.printable(status.summary()));
        }
    }

    public IdMap ids() {
        return content.ids();
    }

    public PartStatus status() {
        return status;
    }

    @Override
    public Optional<String> nodeName(IpAddress node) {
        return content.names()
                .nodeName(node)
                .or(() -> IdMap.unmappedNode(node).stream()
                        .mapToObj(IdFile::nameById)
                        .findFirst());
    }

    @Override
    public Optional<String> interfaceName(NodeInterface nodeInterface) {
        return content.names().interfaceName(nodeInterface).or(() -> {
            long id = nodeInterface.ifIndex() - IdMap.UNMAPPED_INTERFACES;
            boolean unmapped = id >= 0 && ids().addresses().containsValue(nodeInterface.node());
            return unmapped ? Optional.of(nameById(id)) : Optional.empty();
        });
    }

    @Override
    public List<IpAddress> nodesNamed(String name) {
        return Stream.concat(content.names().nodesNamed(name).stream(), idIn(name).map(IdMap::unmappedAddress).stream())
                .distinct()
                .toList();
    }

    @Override
    public List<NodeInterface> interfacesNamed(String name) {
        Stream<NodeInterface> unmapped = idIn(name).filter(id -> id < IdMap.UNMAPPED_INTERFACES).stream()
                .flatMap(id -> ids().addresses().values().stream()
                        .map(node -> new NodeInterface(node, IdMap.UNMAPPED_INTERFACES + id)));
        return Stream.concat(content.names().interfacesNamed(name).stream(), unmapped)
                .distinct()
                .toList();
    }

    /** Wide ids are usually given in hexadecimal. */
    private static String nameById(long id) {
        return PREFIX + (id > MAX_SHORT_ID ? "0x" + Long.toHexString(id) : Long.toString(id));
    }

    private static Optional<Long> idIn(String name) {
        Matcher named = NAMED_BY_ID.matcher(name);
        if (!named.matches()) {
            return Optional.empty();
        }
        return Optional.of(
                named.group(1) == null ? Long.parseLong(named.group(2), 16) : Long.parseLong(named.group(1)));
    }
}
