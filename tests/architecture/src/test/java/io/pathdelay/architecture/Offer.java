package io.pathdelay.architecture;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaField;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;

/** What a build offers its users, a line for each command, flag, route, parameter, field of a reply and feature. */
final class Offer {
    private final Set<String> lines = new TreeSet<>();
    private final JsonNode openApi;

    Offer(JavaClasses classes, Path openApiFile, Path featuresFolder) throws IOException {
        openApi = new ObjectMapper().readTree(openApiFile.toFile());
        classes.stream().filter(type -> type.isAnnotatedWith(Command.class)).forEach(this::addCommand);
        openApi.path("paths")
                .properties()
                .forEach(path -> path.getValue()
                        .properties()
                        .forEach(method -> addRoute(
                                method.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey(), method.getValue())));
        for (String name : List.of("features.xml", "standalone.xml")) {
            Pattern.compile("<feature name=\"([^\"]+)\"")
                    .matcher(Files.readString(featuresFolder.resolve(name)))
                    .results()
                    .forEach(feature -> lines.add("feature " + feature.group(1) + " in " + name));
        }
    }

    Set<String> lines() {
        return lines;
    }

    private void addCommand(JavaClass type) {
        Command command = type.getAnnotationOfType(Command.class);
        String name = "command " + command.scope() + ":" + command.name();
        lines.add(name);
        for (JavaField field : type.getAllFields()) {
            field.tryGetAnnotationOfType(Option.class)
                    .ifPresent(option -> Stream.concat(Stream.of(option.name()), Stream.of(option.aliases()))
                            .forEach(flag -> lines.add(name + " " + flag)));
            field.tryGetAnnotationOfType(Argument.class)
                    .ifPresent(argument -> lines.add(name + " argument " + argument.index()));
        }
    }

    private void addRoute(String route, JsonNode operation) {
        lines.add("route " + route);
        operation
                .path("parameters")
                .forEach(parameter -> lines.add("route " + route + " ?"
                        + resolved(parameter).path("name").asText()));
        addFields("reply " + route + " ", operation.at("/responses/200/content/application~1json/schema"));
    }

    private void addFields(String prefix, JsonNode reference) {
        JsonNode schema = resolved(reference);
        schema.path("properties").properties().forEach(field -> {
            lines.add(prefix + field.getKey());
            addFields(prefix + field.getKey() + ".", field.getValue());
        });
        if (schema.has("items")) {
            addFields(prefix, schema.get("items"));
        }
        Stream.of("allOf", "anyOf", "oneOf")
                .forEach(parts -> schema.path(parts).forEach(part -> addFields(prefix, part)));
    }

    private JsonNode resolved(JsonNode node) {
        return node.has("$ref") ? resolved(openApi.at(node.get("$ref").asText().substring(1))) : node;
    }
}
