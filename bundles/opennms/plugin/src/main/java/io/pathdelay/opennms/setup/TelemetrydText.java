package io.pathdelay.opennms.setup;

import io.pathdelay.core.InvalidInputException;
import java.util.ArrayList;
import java.util.Comparator;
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
    private static final String ADAPTER =
            "<adapter name=\"Path-Delay\" class-name=\"" + ADAPTER_CLASS + "\" enabled=\"true\"/>";
    private static final String ADDED = " <!-- for Path Delay -->";
    private static final String CHANGED = " <!-- for Path Delay; was false -->";
    private static final Pattern IPFIX_PARSER = Pattern.compile(".*\\.Ipfix(Udp|Tcp)Parser");
    private static final String INDENT = "    ";

    private final String text;
    private final XmlTag root;
    private final String newline;
    private final List<Edit> edits = new ArrayList<>();

    private record Edit(int from, int to, String replacement) {}

    private TelemetrydText(String text) {
        this.text = text;
        this.root = XmlTag.parse(FILE_NAME, text);
        this.newline = text.contains("\r\n") ? "\r\n" : "\n";
    }

    static String withPlugin(String text) {
        return new TelemetrydText(text).add();
    }

    static String withoutPlugin(String text) {
        return new TelemetrydText(text).remove();
    }

    private String add() {
        Set<String> fed = parsers().map(parser -> parser.attribute("queue")).collect(Collectors.toSet());
        List<XmlTag> queues = root.children("queue")
                .filter(queue -> fed.contains(queue.attribute("name"))
                        || queue.children("adapter")
                                .anyMatch(adapter ->
                                        adapter.attribute("class-name").endsWith(".IpfixAdapter")))
                .toList();
        if (queues.isEmpty()) {
            throw new InvalidInputException(FILE_NAME + " has no queue for IPFIX; set up IPFIX flows in OpenNMS first");
        }
        for (XmlTag parser : parsers().toList()) {
            List<XmlTag> given = rawParameters(parser).toList();
            if (given.isEmpty()) {
                append(parser, RAW_PARAMETER + ADDED);
            }
            given.stream()
                    .filter(parameter -> !parameter.attribute("value").equalsIgnoreCase("true"))
                    .forEach(parameter -> edits.add(
                            new Edit(parameter.start(), parameter.end(), withValue(parameter, "true") + CHANGED)));
        }
        for (XmlTag queue : queues) {
            List<XmlTag> ours = ourAdapters(queue).toList();
            if (ours.isEmpty()) {
                append(queue, ADAPTER);
            } else if (ours.stream()
                    .noneMatch(adapter -> adapter.attribute("enabled").matches("true|1"))) {
                edits.add(new Edit(ours.get(0).start(), ours.get(0).end(), ADAPTER));
            }
        }
        return edited();
    }

    private String remove() {
        root.children("queue")
                .forEach(queue -> ourAdapters(queue).forEach(adapter -> delete(queue, adapter, adapter.end())));
        parsers()
                .forEach(parser -> rawParameters(parser).forEach(parameter -> {
                    if (text.startsWith(ADDED, parameter.end())) {
                        delete(parser, parameter, parameter.end() + ADDED.length());
                    } else if (text.startsWith(CHANGED, parameter.end())) {
                        edits.add(new Edit(
                                parameter.start(), parameter.end() + CHANGED.length(), withValue(parameter, "false")));
                    }
                }));
        return edited();
    }

    private Stream<XmlTag> parsers() {
        return root.children("listener")
                .flatMap(listener -> listener.children("parser"))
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

    /** Adds a last child, on a line of its own. */
    private void append(XmlTag parent, String child) {
        String line = newline + indentOf(parent) + INDENT + child;
        if (parent.closesItself()) {
            edits.add(new Edit(parent.end() - "/>".length(), parent.end(), ">" + line + closingLine(parent)));
        } else {
            int afterContent = beforeSpace(parent.contentEnd());
            edits.add(new Edit(afterContent, afterContent, line));
        }
    }

    /** Takes out a child and the space before it. A parent that {@link #append} has opened closes itself again. */
    private void delete(XmlTag parent, XmlTag child, int childEnd) {
        int from = beforeSpace(child.start());
        if (from == parent.contentStart()
                && text.substring(childEnd, parent.end()).equals(closingLine(parent))) {
            edits.add(new Edit(from - ">".length(), parent.end(), "/>"));
        } else {
            edits.add(new Edit(from, childEnd, ""));
        }
    }

    private String closingLine(XmlTag tag) {
        return newline + indentOf(tag) + "</" + tag.name() + ">";
    }

    private String indentOf(XmlTag tag) {
        String before = text.substring(text.lastIndexOf('\n', tag.start()) + 1, tag.start());
        return before.isBlank() ? before : "";
    }

    private int beforeSpace(int position) {
        return text.substring(0, position).stripTrailing().length();
    }

    private String edited() {
        StringBuilder result = new StringBuilder(text);
        edits.stream()
                .sorted(Comparator.comparingInt(Edit::from).reversed())
                .forEach(edit -> result.replace(edit.from(), edit.to(), edit.replacement()));
        // A file that telemetryd cannot read would stop all flows.
        XmlTag.parse(FILE_NAME + " as it would be changed", result.toString());
        return result.toString();
    }
}
