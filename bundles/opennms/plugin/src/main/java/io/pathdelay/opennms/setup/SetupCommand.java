package io.pathdelay.opennms.setup;

import static java.util.Objects.requireNonNull;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.text.Text;
import io.pathdelay.shell.PathDelayCommand;
import java.io.IOException;
import java.util.List;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;

/** {@code pathdelay:setup}. */
@Service
@Command(
        scope = PathDelayCommand.SCOPE,
        name = "setup",
        description = "Shows the change to OpenNMS's files that feeds the plugin, and makes or undoes it.")
public final class SetupCommand extends PathDelayCommand {
    private static final String RELOAD = "Now reload telemetryd: opennms:reload-daemon Telemetryd";
    private static final String ELSEWHERE = """

            On each Minion that receives IPFIX, in its etc/org.opennms.features.telemetry.listeners-*.cfg,
            with N the number of the IPFIX parser:
                parsers.N.parameters.includeRawMessage = true

            On each Sentinel that handles the IPFIX queue, install the plugin and run pathdelay:setup --apply.
            Then, in that queue's etc/org.opennms.features.telemetry.adapters-*.cfg, with N the next free number:
                adapters.N.name = Path-Delay
                adapters.N.class-name = %s
            """.formatted(TelemetrydText.ADAPTER_CLASS);

    @Option(
            name = "--apply",
            description = "Make the change, keeping a copy of each file; a second time changes nothing")
    private boolean apply;

    @Option(name = "--remove", description = "Undo the change. Do this before uninstalling")
    private boolean remove;

    @Reference
    private @Nullable BundleContext bundleContext;

    @Override
    protected void run() throws IOException {
        if (apply && remove) {
            throw new InvalidInputException("Give --apply or --remove, not both");
        }
        Setup setup = Setup.inKaraf();
        AdapterBundle adapter = new AdapterBundle(requireNonNull(bundleContext));
        List<FileChange> changes = remove ? setup.toRemove() : setup.toInstall();
        changes.stream().flatMap(change -> change.diff().stream()).forEach(line -> say(line.replace("\t", "    ")));
        if (changes.isEmpty()) {
            say("Nothing to change here.");
        } else if (apply || remove) {
            say("");
            if (apply) {
                startAdapter(setup, adapter);
            }
            setup.apply(remove ? changes : setup.toInstall()).forEach(backup -> say("Kept a copy as " + backup));
            say(setup.isCore() ? "Done. " + RELOAD : "Done.");
        } else {
            say("");
            say("Nothing has been changed. pathdelay:setup --apply makes this change.");
        }
        if (!remove) {
            setup.notes().forEach(this::say);
            out().print(ELSEWHERE);
        } else if (setup.namesAdapter()) {
            say("The adapter stays, because an org.opennms.features.telemetry.adapters file names it."
                    + " Take it out there, and run this again.");
        } else {
            adapter.uninstall();
            say("On each Sentinel, take the adapter out of the queue's configuration and run this too.");
        }
    }

    /** With the adapter configured and not running, telemetryd does not start at all. */
    private static void startAdapter(Setup setup, AdapterBundle adapter) throws IOException {
        setup.apply(setup.adapterToInstall());
        if (!adapter.awaitRunning()) {
            throw new IOException("OpenNMS's files were not changed, because the adapter in etc/" + AdapterFiles.FOLDER
                    + " did not start; see bundle:diag and karaf.log");
        }
    }

    private void say(String line) {
        out().println(Text.printable(line));
    }
}
