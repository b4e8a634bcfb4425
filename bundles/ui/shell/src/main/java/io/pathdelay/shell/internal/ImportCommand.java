package io.pathdelay.shell.internal;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.imports.ImportRequest;
import io.pathdelay.core.imports.ImportResult;
import io.pathdelay.core.imports.Importer;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.query.Parameters;
import io.pathdelay.core.status.Counters;
import io.pathdelay.core.store.TimeRange;
import io.pathdelay.core.view.StatusViews;
import io.pathdelay.shell.PathDelayCommand;
import io.pathdelay.shell.ReportCommand;
import io.pathdelay.shell.Table;
import io.pathdelay.shell.Units;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.api.console.Terminal;
import org.apache.karaf.shell.support.completers.FileCompleter;
import org.jspecify.annotations.Nullable;

/** {@code pathdelay:import}. */
@Service
@Command(
        scope = PathDelayCommand.SCOPE,
        name = "import",
        description =
                "Reads pcap, pcapng or IPFIX files, packed or in an archive, into the store as one capture. Ctrl-C takes its records back.")
public final class ImportCommand extends ReportCommand {
    @Option(
            name = "--profile",
            aliases = "-p",
            multiValued = true,
            description = "Exporter profiles to try first; pathdelay:elements --profiles lists them")
    @Completion(ProfileCompleter.class)
    private @Nullable List<String> profiles;

    @Option(name = "--exporter", description = "Address of the node that wrote an IPFIX file, which does not hold it")
    private @Nullable String exporter;

    @Argument(
            name = "file",
            required = true,
            multiValued = true,
            description =
                    "The files, on the machine that runs Karaf; a folder, or a name with * or ?, stands for several")
    @Completion(FileCompleter.class)
    private @Nullable List<String> words;

    @Override
    protected void run() throws IOException {
        List<Path> files = new ArrayList<>();
        for (String typed : withoutOptions(words)) {
            files.addAll(FileArguments.expand(session().currentDir(), typed));
        }
        if (files.isEmpty()) {
            throw new InvalidInputException("Give a file, in quotes if its name has a space");
        }
        Parameters options = Parameters.NONE
                .with("--profile", profiles == null ? null : String.join(",", profiles))
                .with("--exporter", exporter);
        ImportRequest request = new ImportRequest(
                files.get(0).getFileName() + (files.size() == 1 ? "" : " and " + (files.size() - 1) + " more"),
                options.items("--profile", profile -> profile),
                options.one("--exporter", IpAddress::parse).orElse(null));
        boolean watched = format() == Format.TABLE && hasScreen();
        Importer importer = service(
                Importer.class, "Importing needs a store and the collector: feature:install pathdelay-collector");
        ImportResult result;
        try (ProgressLine line = new ProgressLine(session().getConsole())) {
            result = importer.importFiles(
                    files.stream().distinct().toList(), request, watched ? line : Importer.Progress.NONE);
        }
        show(() -> StatusViews.imported(result), () -> csv(result), () -> print(result));
        result.warnings().forEach(warning -> remark("Warning: " + warning));
    }

    private boolean hasScreen() {
        Terminal terminal = session().getTerminal();
        return terminal != null
                && terminal.getType() != null
                && !terminal.getType().startsWith("dumb");
    }

    private void print(ImportResult result) {
        Table table = new Table().left("counter").right("count").left("");
        result.counters().forEach((counter, count) -> {
            if (count > 0 || counter.equals(Counters.DELAY_RECORDS) || counter.equals(Counters.STORED_RECORDS)) {
                table.row(counter.name(), Units.count(count), counter.problem() ? "! " + counter.description() : "");
            }
        });
        table.print(out());
        TimeRange range = result.range();
        if (range != null) {
            say("To see its delay: pathdelay:top " + Units.rangeOptions(range));
        }
    }

    private static Table csv(ImportResult result) {
        Table table = new Table().left("counter", "value");
        result.counters().forEach((counter, count) -> table.row(counter.name(), count));
        return table;
    }
}
