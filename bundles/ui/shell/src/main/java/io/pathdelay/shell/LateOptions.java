package io.pathdelay.shell;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.text.Text;
import java.lang.reflect.Field;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.apache.karaf.shell.api.action.Option;
import org.jspecify.annotations.Nullable;

/** Lets options follow arguments, as in {@code pathdelay:import lab.pcap --profile vpp}. */
final class LateOptions {
    private LateOptions() {}

    /** Sets the command's text, list and flag options, and returns the other words. */
    static List<String> apply(Object command, List<String> words) {
        List<String> arguments = new ArrayList<>();
        Deque<String> rest = new ArrayDeque<>(words);
        while (!rest.isEmpty()) {
            String word = rest.pop();
            String[] parts = word.split("=", 2);
            Field field = fieldFor(command.getClass(), parts[0]);
            if (field == null && word.startsWith("--")) {
                throw new InvalidInputException(Text.quoted(parts[0]) + " is not an option; --help lists them");
            }
            if (field == null) {
                arguments.add(word);
            } else if (parts.length == 2) {
                set(command, field, parts[1]);
            } else if (field.getType() == boolean.class) {
                set(command, field, "true");
            } else if (rest.isEmpty()) {
                throw new InvalidInputException(word + " needs a value");
            } else {
                set(command, field, rest.pop());
            }
        }
        return arguments;
    }

    private static @Nullable Field fieldFor(Class<?> command, String name) {
        for (Class<?> type = command; type != null; type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                Option option = field.getAnnotation(Option.class);
                if (option != null
                        && (option.name().equals(name)
                                || List.of(option.aliases()).contains(name))) {
                    return field;
                }
            }
        }
        return null;
    }

    private static void set(Object command, Field field, String value) {
        try {
            field.setAccessible(true);
            if (field.getType() == List.class) {
                List<Object> values =
                        new ArrayList<>(field.get(command) instanceof List<?> earlier ? earlier : List.of());
                values.add(value);
                field.set(command, values);
            } else {
                field.set(command, field.getType() == boolean.class ? (Object) Text.flag(value) : value);
            }
        } catch (IllegalAccessException e) {
            throw new IllegalStateException("Karaf sets options in the same way", e);
        }
    }
}
