package io.pathdelay.opennms.setup;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Collects changes to the text of an XML file, in its own indentation and line ends. Positions are the old text's. */
final class XmlEdits {
    private static final String INDENT = "    ";

    private final String fileName;
    private final String text;
    private final String newline;
    private final List<Edit> edits = new ArrayList<>();

    private record Edit(int from, int to, String replacement) {}

    XmlEdits(String fileName, String text) {
        this.fileName = fileName;
        this.text = text;
        this.newline = text.contains("\r\n") ? "\r\n" : "\n";
    }

    void replace(int from, int to, String replacement) {
        edits.add(new Edit(from, to, replacement));
    }

    /** Adds a last child, on a line of its own. */
    void append(XmlTag parent, String child) {
        String line = newline + indentOf(parent) + INDENT + child;
        if (parent.closesItself()) {
            edits.add(new Edit(parent.end() - "/>".length(), parent.end(), ">" + line + closingLine(parent)));
        } else {
            int afterContent = beforeSpace(parent.contentEnd());
            edits.add(new Edit(afterContent, afterContent, line));
        }
    }

    /** Takes out a child and the space before it. A parent that {@link #append} has opened closes itself again. */
    void delete(XmlTag parent, XmlTag child, int childEnd) {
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

    String result() {
        StringBuilder result = new StringBuilder(text);
        edits.stream()
                .sorted(Comparator.comparingInt(Edit::from).reversed())
                .forEach(edit -> result.replace(edit.from(), edit.to(), edit.replacement()));
        // A file that telemetryd cannot read would stop all flows.
        XmlTag.parse(fileName + " as it would be changed", result.toString());
        return result.toString();
    }
}
