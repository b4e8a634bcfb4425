package io.pathdelay.flowmessage;

import io.pathdelay.dictionary.ElementId;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * The vendor elements that OpenNMS's {@code etc/ipfix.d} declares. It passes those on by name alone.
 *
 * @param known whether the declarations can be seen from here; on a Sentinel they cannot
 */
public record DeclaredElements(boolean known, Map<String, ElementId> byName) {
    public static final DeclaredElements UNKNOWN = new DeclaredElements(false, Map.of());

    /** Throws if a file cannot be read; OpenNMS, too, then keeps the declarations that it had. */
    public static DeclaredElements read(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return UNKNOWN;
        }
        Map<String, ElementId> byName = new HashMap<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.xml")) {
            for (Path file : files) {
                try (InputStream in = Files.newInputStream(file)) {
                    add(parser().parse(in).getDocumentElement(), byName);
                } catch (SAXException | ParserConfigurationException e) {
                    throw new IOException(file + " is not well-formed XML: " + e.getMessage(), e);
                }
            }
        }
        return new DeclaredElements(true, Map.copyOf(byName));
    }

    private static void add(Element root, Map<String, ElementId> byName) {
        String enterprise = textOf(root, "pen");
        NodeList elements = root.getElementsByTagName("element");
        for (int i = 0; i < elements.getLength(); i++) {
            Element element = (Element) elements.item(i);
            // Without an enterprise number, a declaration has no effect in OpenNMS.
            ElementId.tryParse(enterprise + ":" + textOf(element, "id"))
                    .filter(id -> id.enterprise() > 0)
                    .ifPresent(id -> byName.put(textOf(element, "name"), id));
        }
    }

    private static String textOf(Element parent, String tag) {
        Node found = parent.getElementsByTagName(tag).item(0);
        return found == null ? "" : found.getTextContent().strip();
    }

    private static DocumentBuilder parser() throws ParserConfigurationException {
        DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
        factory.setAttribute(XMLConstants.ACCESS_EXTERNAL_DTD, "");
        DocumentBuilder parser = factory.newDocumentBuilder();
        parser.setErrorHandler(new DefaultHandler());
        return parser;
    }
}
