package io.pathdelay.shell.internal;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.config.Configuration;
import io.pathdelay.core.runtime.Retention;
import io.pathdelay.core.status.Monitor;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.text.Text;
import io.pathdelay.core.view.Tree;
import io.pathdelay.shell.PathDelayCommand;
import io.pathdelay.shell.ReportCommand;
import io.pathdelay.shell.Table;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;

/** {@code pathdelay:config}. The shipped ACL lets a viewer give a format and a key, and nothing else. */
@Service
@Command(
        scope = PathDelayCommand.SCOPE,
        name = "config",
        description =
                "Shows settings, or validates, applies and saves one. A bad value is refused, and the old one stays.")
public final class ConfigCommand extends ReportCommand {
    @Option(name = "--reset", description = "Put the key back to its default")
    private boolean reset;

    @Option(name = "--check", description = "Validate the value, or without one the files, and change nothing")
    private boolean check;

    @Argument(name = "key", description = "A setting, or the start of several")
    @Completion(KeyCompleter.class)
    private @Nullable String key;

    @Argument(index = 1, name = "value", multiValued = true, description = "Its new value; \"\" is the empty one")
    private @Nullable List<String> words;

    @Override
    protected void run() throws IOException {
        List<String> given = withoutOptions(words);
        String value = given.isEmpty() ? null : String.join(" ", given);
        Configuration configuration = service(Configuration.class);
        format();
        if (reset && (key == null || value != null || check)) {
            throw new InvalidInputException("--reset takes a key and nothing else");
        }
        if (check) {
            check(configuration, value);
        } else if (key != null && (reset || value != null)) {
            Configuration.Value saved = configuration.set(key, value);
            List<String> warnings = consequencesOf(saved.key());
            String state = warnings.isEmpty() ? " is in force, and saved in " : " is saved in ";
            report(configuration, List.of(saved), () -> say(line(saved) + state + file(saved)));
            warnings.forEach(this::remark);
        } else {
            List<Configuration.Value> values = matching(configuration.values());
            report(configuration, values, () -> print(values));
        }
    }

    /** A shorter retention says how much it will delete, which takes the store a moment to count. */
    private List<String> consequencesOf(String changedKey) throws IOException {
        Monitor monitor = service(Monitor.class);
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(5);
        List<String> warnings = warningsAbout(changedKey, monitor);
        while (warnings.stream().anyMatch(text -> text.contains(Retention.COUNTING)) && System.nanoTime() < deadline) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
            warnings = warningsAbout(changedKey, monitor);
        }
        return warnings;
    }

    private static List<String> warningsAbout(String changedKey, Monitor monitor) {
        return monitor.report().parts().stream()
                .filter(part ->
                        part.state() != PartStatus.State.OK && part.summary().contains(changedKey + " = "))
                .map(PartStatus::summary)
                .toList();
    }

    private void check(Configuration configuration, @Nullable String value) {
        if (key != null && value != null) {
            configuration.validate(key, value);
            remark("The value is valid. Nothing was changed.");
        } else if (key != null) {
            throw new InvalidInputException("--check takes a key with a value, or nothing");
        } else if (configuration.problems().isEmpty()) {
            remark("The files are valid.");
        } else {
            throw new InvalidInputException(String.join("; ", configuration.problems()));
        }
    }

    private List<Configuration.Value> matching(List<Configuration.Value> all) {
        String start = Objects.requireNonNullElse(key, "");
        List<Configuration.Value> values = all.stream()
                .filter(value -> value.key().regionMatches(true, 0, start, 0, start.length())
                        || Text.sameName(value.key(), start))
                .toList();
        if (values.isEmpty()) {
            throw new InvalidInputException(Text.quoted(start) + " is not a setting; "
                    + (start.contains("=") ? "put a space between key and value" : "pathdelay:config lists them"));
        }
        return values;
    }

    private void report(Configuration configuration, List<Configuration.Value> values, Runnable forPeople)
            throws IOException {
        List<String> problems = configuration.problems();
        show(
                () -> new Tree()
                        .put(
                                "settings",
                                values.stream().map(ConfigCommand::tree).toList())
                        .put("problems", problems),
                () -> csv(values),
                forPeople);
        problems.forEach(problem -> remark("Problem: " + problem));
    }

    private void print(List<Configuration.Value> values) {
        if (values.size() == 1) {
            Configuration.Value only = values.get(0);
            say(line(only));
            say("  " + only.description());
            say("  Default: " + shown(only.defaultText()) + ". From: " + only.origin());
            return;
        }
        Table table = new Table().left("key", "value", "default, if changed", "from");
        for (Configuration.Value value : values) {
            boolean changed = !value.text().equals(value.defaultText());
            table.row(value.key(), shown(value.text()), changed ? shown(value.defaultText()) : "", value.origin());
        }
        table.print(out());
    }

    private static Table csv(List<Configuration.Value> values) {
        Table table = new Table().left("key", "value", "default", "file", "description", "origin");
        values.forEach(value -> table.row(tree(value).toMap().values().toArray()));
        return table;
    }

    private static Tree tree(Configuration.Value value) {
        return new Tree()
                .put("key", value.key())
                .put("value", value.text())
                .put("default", value.defaultText())
                .put("file", file(value))
                .put("description", value.description())
                .put("origin", value.origin());
    }

    private static String line(Configuration.Value value) {
        return value.key() + " = " + shown(value.text());
    }

    private static String shown(String text) {
        return text.isEmpty() ? "(none)" : text;
    }

    private static String file(Configuration.Value value) {
        return "etc/" + value.pid() + ".cfg";
    }
}
