package io.pathdelay.core.text;

import io.pathdelay.core.InvalidInputException;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Text in the {@code key = value} form of Karaf's .cfg files, with the line of each entry and the comments kept. */
public final class PropertiesText {
    private final String fileName;
    private final List<String> lines;
    private final List<Property> properties = new ArrayList<>();

    /** An entry and the lines, counted from 1, that it takes up. */
    public record Property(String key, String value, int firstLine, int lastLine) {}

    public PropertiesText(String fileName, String text) {
        this.fileName = fileName;
        this.lines = text.lines().toList();
        int next = 0;
        while (next < lines.size()) {
            int first = next++;
            String line = Text.trim(lines.get(first));
            if (line.isEmpty() || line.startsWith("#") || line.startsWith("!")) {
                continue;
            }
            StringBuilder entry = new StringBuilder(line);
            while (isContinued(line) && next < lines.size()) {
                line = Text.trim(lines.get(next++));
                entry.append('\n').append(line);
            }
            add(entry.toString(), first + 1, next);
        }
    }

    public List<Property> properties() {
        return List.copyOf(properties);
    }

    /** Where an entry stands, for a message. */
    public String placeOf(Property property) {
        return fileName + " line " + property.firstLine();
    }

    /** The text with this value for the key, where the key stood or else at the end. Null takes the key out. */
    public String with(String key, @Nullable String value) {
        List<String> edited = new ArrayList<>(lines);
        int position = edited.size();
        for (int i = properties.size() - 1; i >= 0; i--) {
            Property old = properties.get(i);
            if (Text.sameName(old.key(), key)) {
                position = old.firstLine() - 1;
                edited.subList(position, old.lastLine()).clear();
            }
        }
        if (value != null) {
            edited.add(position, (key + " = " + escape(value)).strip());
        }
        return edited.stream().map(line -> line + "\n").collect(Collectors.joining());
    }

    private void add(String entry, int firstLine, int lastLine) {
        Properties parsed = new Properties();
        try {
            parsed.load(new StringReader(entry.replaceAll("\\p{Zs}", " ")));
        } catch (IOException | IllegalArgumentException e) {
            throw new InvalidInputException(
                    fileName + " line " + firstLine + ": a backslash starts an escape; write \\\\ for a backslash", e);
        }
        for (String key : parsed.stringPropertyNames()) {
            properties.add(new Property(key, unquoted(Text.trim(parsed.getProperty(key))), firstLine, lastLine));
        }
    }

    private static String unquoted(String value) {
        return value.matches("\"[^\"]*\"") ? value.substring(1, value.length() - 1) : value;
    }

    private static boolean isContinued(String line) {
        int backslashes = 0;
        while (backslashes < line.length() && line.charAt(line.length() - 1 - backslashes) == '\\') {
            backslashes++;
        }
        return backslashes % 2 == 1;
    }

    /** Plain ASCII, because Karaf reads the same file as ISO 8859-1. */
    private static String escape(String value) {
        StringBuilder escaped = new StringBuilder();
        value.chars().forEach(c -> {
            if (c == '\\') {
                escaped.append("\\\\");
            } else if (c < ' ' || c > '~') {
                escaped.append(String.format("\\u%04x", c));
            } else {
                escaped.append((char) c);
            }
        });
        return escaped.toString();
    }
}
