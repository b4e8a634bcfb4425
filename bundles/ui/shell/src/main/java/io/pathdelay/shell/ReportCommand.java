package io.pathdelay.shell;

import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.text.Text;
import io.pathdelay.core.view.Tree;
import java.io.IOException;
import java.util.function.Supplier;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.support.completers.StringsCompleter;

/** A command with {@code --format}. */
public abstract class ReportCommand extends PathDelayCommand {
    // Beyond ASCII there are characters that steer a terminal, too.
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
            .build();

    @Option(name = "--format", aliases = "-f", description = "table, csv or json")
    @Completion(
            value = StringsCompleter.class,
            values = {"table", "csv", "json"})
    private String format = "table";

    public enum Format {
        TABLE,
        CSV,
        JSON
    }

    /** Call it before changing anything, so that a misspelt format is refused first. */
    protected final Format format() {
        try {
            return Text.choice(Format.class, format);
        } catch (InvalidInputException e) {
            throw e.at("--format");
        }
    }

    /** Prints one of three forms of the same result. */
    protected final void show(Supplier<Tree> json, Supplier<Table> csv, Runnable forPeople) throws IOException {
        switch (format()) {
            case TABLE -> forPeople.run();
            case CSV -> csv.get().printCsv(out());
            case JSON ->
                out().println(JSON.writerWithDefaultPrettyPrinter()
                        .writeValueAsString(json.get().toMap()));
        }
    }

    /** Prints a line, with its control characters escaped. */
    protected final void say(String line) {
        out().println(Text.printable(line));
    }

    /** Says something about the result: in line for a table, and apart from the data for CSV and JSON. */
    protected final void remark(String line) {
        (format() == Format.TABLE ? out() : System.err).println(Text.printable(line));
    }
}
