package io.pathdelay.opennms.setup;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.status.Monitor;
import io.pathdelay.core.text.Text;
import io.pathdelay.shell.PathDelayCommand;
import java.io.IOException;
import java.util.List;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;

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

            On each Sentinel that handles the IPFIX queue, install the plugin first. Then, in that queue's
            etc/org.opennms.features.telemetry.adapters-*.cfg, with N the next free number:
                adapters.N.name = Path-Delay
                adapters.N.class-name = %s
            """.formatted(TelemetrydText.ADAPTER_CLASS);

    @Option(
            name = "--apply",
            description = "Make the change, keeping a copy of each file; a second time changes nothing")
    private boolean apply;

    @Option(name = "--remove", description = "Undo the change. Do this, and reload telemetryd, before uninstalling")
    private boolean remove;

    @Override
    protected void run() throws IOException {
        if (apply && remove) {
            throw new InvalidInputException("Give --apply or --remove, not both");
        }
        Setup setup = Setup.inKaraf();
        List<FileChange> changes = remove ? setup.toRemove() : setup.toInstall();
        changes.stream().flatMap(change -> change.diff().stream()).forEach(line -> say(line.replace("\t", "    ")));
        if (changes.isEmpty()) {
            say("Nothing to change here.");
        } else if (apply || remove) {
            if (apply) {
                checkSafe(setup);
            }
            say("");
            setup.apply(changes).forEach(backup -> say("Kept a copy as " + backup));
            say(setup.isCore() ? "Done. " + RELOAD : "Done.");
        } else {
            say("");
            say("Nothing has been changed. pathdelay:setup --apply makes this change.");
        }
        if (remove) {
            say("Take the adapter out of each Sentinel's configuration, too, before you uninstall the plugin there.");
        } else {
            out().print(ELSEWHERE);
        }
    }

    /** With the adapter configured and its factory missing, now or after a restart, telemetryd does not start at all. */
    private void checkSafe(Setup setup) throws IOException {
        if (service(Monitor.class).report().parts().stream()
                .noneMatch(part -> part.name().equals("telemetryd"))) {
            throw new IOException("Nothing was changed, because the plugin's adapter is not running; see bundle:diag");
        }
        if (setup.karName().isEmpty()) {
            throw new IOException(
                    "Nothing was changed, because there is no pathdelay.kar in deploy/: after a restart the "
                            + "plugin might be missing, and telemetryd would not start. Copy the KAR there");
        }
    }

    private void say(String line) {
        out().println(Text.printable(line));
    }
}
