package io.pathdelay.dictionary;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** The elements and profiles of one file or bundle. */
public record Definitions(List<Element> elements, List<Profile> profiles) {
    private static final List<String> BUILT_IN_FILES = List.of("elements.properties", "profiles.properties");
    private static final String BUILT_IN = "built in";

    /** Throws {@link InvalidInputException}, with the line, at the first fault. */
    public static Definitions parse(String origin, String text) {
        return new DefinitionsParser(origin, text).parse();
    }

    public static Definitions builtIn() {
        StringBuilder text = new StringBuilder();
        for (String file : BUILT_IN_FILES) {
            try (InputStream in = requireNonNull(Definitions.class.getResourceAsStream(file), file)) {
                text.append(new String(in.readAllBytes(), StandardCharsets.UTF_8));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return parse(BUILT_IN, text.toString());
    }
}
