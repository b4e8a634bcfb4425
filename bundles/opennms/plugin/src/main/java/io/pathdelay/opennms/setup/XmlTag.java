package io.pathdelay.opennms.setup;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.text.Text;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * An element and where it stands in the text. A DOM would not give back the operator's layout, so edits are made to the
 * text itself.
 *
 * @param start where the element begins
 * @param contentStart just after its start tag
 * @param contentEnd where its end tag begins; {@code contentStart} if it closes itself
 * @param end just after the element
 */
record XmlTag(
        String name,
        Map<String, String> attributes,
        int start,
        int contentStart,
        int contentEnd,
        int end,
        List<XmlTag> children) {
    private static final Pattern MARKUP = Pattern.compile(
            "<!--.*?-->|<!\\[CDATA\\[.*?]]>|<[?!].*?>|<(/?)([^\\s/>]++)((?:[^>\"']++|\"[^\"]*+\"|'[^']*+')*+)>",
            Pattern.DOTALL);
    private static final Pattern ATTRIBUTE = Pattern.compile("([^\\s=]+)\\s*=\\s*([\"'])(.*?)\\2", Pattern.DOTALL);

    /** The root element. Throws {@link InvalidInputException}, with the line, unless the text is well-formed. */
    static XmlTag parse(String fileName, String text) {
        checkWellFormed(fileName, text);
        Deque<XmlTag> open = new ArrayDeque<>(List.of(new XmlTag("", Map.of(), 0, 0, 0, 0, new ArrayList<>())));
        Matcher markup = MARKUP.matcher(text);
        while (markup.find()) {
            if (markup.group(2) == null) {
                continue;
            }
            if (!markup.group(1).isEmpty()) {
                XmlTag tag = open.pop();
                open.element()
                        .children()
                        .add(new XmlTag(
                                tag.name,
                                tag.attributes,
                                tag.start,
                                tag.contentStart,
                                markup.start(),
                                markup.end(),
                                tag.children));
                continue;
            }
            Map<String, String> attributes = ATTRIBUTE
                    .matcher(markup.group(3))
                    .results()
                    .collect(Collectors.toMap(
                            found -> found.group(1), found -> found.group(3).strip()));
            XmlTag tag = new XmlTag(
                    markup.group(2),
                    attributes,
                    markup.start(),
                    markup.end(),
                    markup.end(),
                    markup.end(),
                    new ArrayList<>());
            if (markup.group(3).endsWith("/")) {
                open.element().children().add(tag);
            } else {
                open.push(tag);
            }
        }
        return open.element().children().get(0);
    }

    String attribute(String key) {
        return attributes.getOrDefault(key, "");
    }

    Stream<XmlTag> children(String childName) {
        return children.stream().filter(child -> child.name.equals(childName));
    }

    boolean closesItself() {
        return end == contentStart;
    }

    private static void checkWellFormed(String fileName, String text) {
        try {
            SAXParser parser = SAXParserFactory.newDefaultInstance().newSAXParser();
            parser.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
            parser.parse(
                    new InputSource(new StringReader(text.substring(Math.max(0, text.indexOf('<'))))),
                    new DefaultHandler());
        } catch (SAXParseException e) {
            throw new InvalidInputException(
                    fileName + " line " + e.getLineNumber() + ": " + e.getMessage() + " Nothing was changed.", e);
        } catch (SAXException | IOException | ParserConfigurationException e) {
            throw new InvalidInputException(fileName + " cannot be parsed: " + Text.causeOf(e), e);
        }
    }
}
