package io.pathdelay.opennms.setup;

import io.pathdelay.core.InvalidInputException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Adds the plugin to the text of {@code telemetryd-configuration.xml}, or takes it out. Everything else stays byte for
 * byte. A comment marks each parameter that was added or changed, so that one of the operator's own is never removed.
 */
final class TelemetrydText {
    static final String FILE_NAME = "telemetryd-configuration.xml";
    static final String ADAPTER_CLASS = "io.pathdelay.telemetryd.PathDelayAdapter";

    private static final String RAW_KEY = "includeRawMessage";
    private static final String RAW_PARAMETER = "<parameter key=\"" + RAW_KEY + "\" value=\"true\"/>";
    private static final String ADAPTER_NAME = "Path-Delay";
    private static final String ADDED = " <!-- for Path Delay -->";
    private static final String CHANGED = " <!-- for Path Delay; was false -->";
    private static final Pattern IPFIX_PARSER = Pattern.compile(".*\\.Ipfix(Udp|Tcp)Parser");

    private final String text;
    private final XmlTag root;
    private final XmlEdits edits;

    private TelemetrydText(String text) {
        this.text = text;
        this.root = XmlTag.parse(FILE_NAME, text);
        this.edits = new XmlEdits(FILE_NAME, text);
    }

    static String withPlugin(String text) {
        return new TelemetrydText(text).add();
    }

    static String withoutPlugin(String text) {
        return new TelemetrydText(text).remove();
    }

    static boolean namesAdapter(String text) {
        return text.contains(ADAPTER_CLASS)
                && XmlTag.parse(FILE_NAME, text)
                        .children("queue")
                        .flatMap(TelemetrydText::ourAdapters)
                        .findAny()
                        .isPresent();
    }

    /** What is switched off that delay would pass through. With Minions or Sentinels, that can be as it should. */
    static List<String> disabledParts(String text) {
        return new TelemetrydText(text).disabledParts();
    }

    private List<String> disabledParts() {
        List<String> notes = new ArrayList<>();
        List<XmlTag> listeners = root.children("listener")
                .filter(listener -> ipfixParsers(listener).findAny().isPresent())
                .toList();
        if (listeners.stream().noneMatch(TelemetrydText::isEnabled)) {
            String names = listeners.stream()
                    .map(listener -> listener.attribute("name"))
                    .collect(Collectors.joining(", "));
            notes.add((listeners.isEmpty()
                            ? "No listener has an IPFIX parser"
                            : "Every IPFIX listener is disabled (" + names + ")")
                    + ", so IPFIX can come only from Minions.");
        }
        ipfixQueues().stream()
                .filter(TelemetrydText::isSwitchedOff)
                .forEach(queue -> notes.add("OpenNMS's own adapter on the queue " + queue.attribute("name")
                        + " is disabled, so no flow documents are written here. Enable it and run pathdelay:setup again;"
                        + " or, if Sentinels read this queue, have the Path Delay adapter there and not here."));
        return notes;
    }

    private String add() {
        List<XmlTag> queues = ipfixQueues();
        if (queues.isEmpty()) {
            throw new InvalidInputException(FILE_NAME + " has no queue for IPFIX; set up IPFIX flows in OpenNMS first");
        }
        for (XmlTag parser : parsers().toList()) {
            List<XmlTag> given = rawParameters(parser).toList();
            if (given.isEmpty()) {
                edits.append(parser, RAW_PARAMETER + ADDED);
            }
            given.stream()
                    .filter(parameter -> !parameter.attribute("value").equalsIgnoreCase("true"))
                    .forEach(parameter ->
                            edits.replace(parameter.start(), parameter.end(), withValue(parameter, "true") + CHANGED));
        }
        Set<String> takenNames = root.children("queue")
                .flatMap(queue -> queue.children("adapter"))
                .map(adapter -> adapter.attribute("name"))
                .collect(Collectors.toCollection(HashSet::new));
        queues.stream().filter(queue -> !isSwitchedOff(queue)).forEach(queue -> addAdapter(queue, takenNames));
        return edits.result();
    }

    private void addAdapter(XmlTag queue, Set<String> takenNames) {
        List<XmlTag> ours = ourAdapters(queue).toList();
        if (ours.isEmpty()) {
            // OpenNMS's schema wants each adapter's name only once in the file.
            String name = takenNames.add(ADAPTER_NAME) ? ADAPTER_NAME : ADAPTER_NAME + "-" + queue.attribute("name");
            edits.append(queue, adapterTag(name));
        } else if (ours.stream().noneMatch(TelemetrydText::isEnabled)) {
            XmlTag first = ours.get(0);
            edits.replace(first.start(), first.end(), adapterTag(first.attribute("name")));
        }
    }

    private static String adapterTag(String name) {
        return "<adapter name=\"" + name.replace("\"", "&quot;") + "\" class-name=\"" + ADAPTER_CLASS
                + "\" enabled=\"true\"/>";
    }

    private String remove() {
        root.children("queue")
                .forEach(queue -> ourAdapters(queue).forEach(adapter -> edits.delete(queue, adapter, adapter.end())));
        parsers()
                .forEach(parser -> rawParameters(parser).forEach(parameter -> {
                    if (text.startsWith(ADDED, parameter.end())) {
                        edits.delete(parser, parameter, parameter.end() + ADDED.length());
                    } else if (text.startsWith(CHANGED, parameter.end())) {
                        edits.replace(
                                parameter.start(), parameter.end() + CHANGED.length(), withValue(parameter, "false"));
                    }
                }));
        return edits.result();
    }

    private Stream<XmlTag> parsers() {
        return root.children("listener").flatMap(TelemetrydText::ipfixParsers);
    }

    private List<XmlTag> ipfixQueues() {
        Set<String> fed = parsers().map(parser -> parser.attribute("queue")).collect(Collectors.toSet());
        return root.children("queue")
                .filter(queue -> fed.contains(queue.attribute("name"))
                        || !stockAdapters(queue).isEmpty())
                .toList();
    }

    /**
     * Telemetryd reads a queue only if one of its adapters is enabled. Ours alone would make it take flows from the
     * Sentinels that share the queue, and store none of them.
     */
    private static boolean isSwitchedOff(XmlTag queue) {
        List<XmlTag> stock = stockAdapters(queue);
        return !stock.isEmpty() && stock.stream().noneMatch(TelemetrydText::isEnabled);
    }

    private static List<XmlTag> stockAdapters(XmlTag queue) {
        return queue.children("adapter")
                .filter(adapter -> adapter.attribute("class-name").endsWith(".IpfixAdapter"))
                .toList();
    }

    private static boolean isEnabled(XmlTag tag) {
        return tag.attribute("enabled").matches("true|1");
    }

    private static Stream<XmlTag> ipfixParsers(XmlTag listener) {
        return listener.children("parser")
                .filter(parser ->
                        IPFIX_PARSER.matcher(parser.attribute("class-name")).matches());
    }

    private static Stream<XmlTag> rawParameters(XmlTag parser) {
        return parser.children("parameter")
                .filter(parameter -> parameter.attribute("key").equals(RAW_KEY));
    }

    private static Stream<XmlTag> ourAdapters(XmlTag queue) {
        return queue.children("adapter")
                .filter(adapter -> adapter.attribute("class-name").equals(ADAPTER_CLASS));
    }

    private String withValue(XmlTag parameter, String value) {
        return text.substring(parameter.start(), parameter.end())
                .replaceFirst("(\\bvalue\\s*=\\s*([\"'])).*?\\2", "$1" + value + "$2");
    }
}
