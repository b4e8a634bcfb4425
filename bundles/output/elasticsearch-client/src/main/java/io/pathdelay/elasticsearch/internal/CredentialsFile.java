package io.pathdelay.elasticsearch.internal;

import io.pathdelay.core.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.http.HttpHost;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** OpenNMS's logins for single nodes. */
final class CredentialsFile {
    private static final String NAME = "elastic-credentials.xml";

    private CredentialsFile() {}

    static Optional<Login> loginFor(HttpHost node, Host host, Placeholders placeholders) throws IOException {
        Path file = host.etc().resolve(NAME);
        if (!Files.exists(file)) {
            return Optional.empty();
        }

        try {
            NodeList entries = entries(file);
            return IntStream.range(0, entries.getLength())
                    .mapToObj(i -> (Element) entries.item(i))
                    .filter(entry -> Nodes.parse(entry.getAttribute("url")).contains(node))
                    .findFirst()
                    .map(entry -> new Login(
                            placeholders.fill(entry.getAttribute("username")),
                            placeholders.fill(entry.getAttribute("password"))));
        } catch (InvalidInputException e) {
            throw e.at(NAME);
        }
    }

    private static NodeList entries(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            DocumentBuilder builder = factory.newDocumentBuilder();
            builder.setErrorHandler(new DefaultHandler());
            return builder.parse(in).getElementsByTagName("credentials");
        } catch (SAXParseException e) {
            // The parser's own message can quote a password.
            throw new InvalidInputException("line " + e.getLineNumber() + " is not well-formed XML");
        } catch (SAXException | ParserConfigurationException e) {
            throw new IOException("Cannot read " + NAME, e);
        }
    }
}
