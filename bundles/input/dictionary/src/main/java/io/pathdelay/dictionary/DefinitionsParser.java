package io.pathdelay.dictionary;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.text.PropertiesText;
import io.pathdelay.core.text.Text;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the {@code element.}, {@code metric.} and {@code profile.} lines of a dictionary file. */
final class DefinitionsParser {
    private static final int FORMAT = 1;
    private static final Pattern PROFILE_KEY = Pattern.compile("([a-z][a-z0-9_-]{0,39})\\.(.+)");

    private final String origin;
    private final PropertiesText text;
    private final Map<ElementId, Element> elements = new LinkedHashMap<>();
    private final Map<String, ProfileDraft> profiles = new LinkedHashMap<>();

    DefinitionsParser(String origin, String text) {
        this.origin = origin;
        this.text = new PropertiesText(origin, text);
    }

    Definitions parse() {
        Map<String, PropertiesText.Property> seen = new HashMap<>();
        for (PropertiesText.Property property : text.properties()) {
            String key = property.key().toLowerCase(Locale.ROOT);
            try {
                PropertiesText.Property earlier = seen.putIfAbsent(key, property);
                if (earlier != null && !earlier.value().equals(property.value())) {
                    throw new InvalidInputException(
                            Text.quoted(key) + " has another value in line " + earlier.firstLine() + "; keep one");
                }
                define(key, property);
            } catch (InvalidInputException e) {
                throw e.at(text.placeOf(property));
            }
        }
        return new Definitions(
                List.copyOf(elements.values()),
                profiles.values().stream().map(ProfileDraft::build).toList());
    }

    private void define(String key, PropertiesText.Property property) {
        int dot = key.indexOf('.');
        String subject = key.substring(dot + 1);
        switch (dot < 0 ? key : key.substring(0, dot)) {
            case "format" -> checkFormat(property.value());
            case "element" -> defineElement(ElementId.parse(subject), Text.items(property.value()));
            case "metric" -> defineMetric(ElementId.parse(subject), Text.items(property.value()));
            case "profile" -> defineProfilePart(subject, property);
            default ->
                throw new InvalidInputException(
                        Text.quoted(key) + " is not a definition; start it with element., metric. or profile.");
        }
    }

    private static void checkFormat(String version) {
        if (Text.wholeNumber(version, 1, Integer.MAX_VALUE) > FORMAT) {
            throw new InvalidInputException(
                    "format " + version + " needs a newer Path Delay; this one reads format " + FORMAT);
        }
    }

    private void defineElement(ElementId id, List<String> words) {
        if (words.size() < 2 || words.size() > 3 || !words.get(0).matches("[A-Za-z][\\w.-]{0,99}")) {
            throw new InvalidInputException("give a name, a type and perhaps a role, like "
                    + "element.9.12345 = acmeEgressPort, unsigned32, egressPhysicalInterface");
        }
        DataType type = Text.choice(DataType.class, words.get(1));
        String role = words.size() == 2 ? null : roleFor(words.get(2), type).toString();
        elements.put(id, new Element(id, words.get(0), type, role, null, origin));
    }

    private static Role roleFor(String name, DataType type) {
        Role role = Role.find(name)
                .orElseThrow(() -> new InvalidInputException(Text.quoted(name)
                        + " is not a role; use a dimension other than node, or one of " + List.of(Role.Fact.values())));
        if (!role.accepts(type)) {
            throw new InvalidInputException("the role " + role + " needs one of the types "
                    + Stream.of(DataType.values()).filter(role::accepts).toList());
        }
        return role;
    }

    private void defineMetric(ElementId id, List<String> words) {
        Element element = elements.get(id);
        if (element == null || words.size() != 2) {
            throw new InvalidInputException("define element " + id + " first, then give its metric's number and name");
        }
        Element.Metric metric =
                new Element.Metric((int) Text.wholeNumber(words.get(0), 1, Integer.MAX_VALUE), words.get(1));
        elements.put(id, new Element(id, element.name(), element.type(), element.role(), metric, origin));
    }

    private void defineProfilePart(String subject, PropertiesText.Property property) {
        Matcher key = PROFILE_KEY.matcher(subject);
        if (!key.matches()) {
            throw new InvalidInputException(
                    "write the key like profile.acme.mean, with letters, digits and dashes in the name");
        }
        profiles.computeIfAbsent(key.group(1), name -> new ProfileDraft(name, origin, text.placeOf(property)))
                .define(key.group(2), property.value());
    }
}
