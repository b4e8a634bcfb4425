package io.pathdelay.analysis.command;

import io.pathdelay.analysis.alarm.Objectives;
import io.pathdelay.shell.PathDelayCommand;
import java.io.IOException;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;

/** {@code pathdelay:objective-remove}. */
@Service
@Command(
        scope = PathDelayCommand.SCOPE,
        name = "objective-remove",
        description = "Removes an objective. Its alarm clears at the next check.")
public final class ObjectiveRemoveCommand extends PathDelayCommand {

    @Argument(name = "name", required = true, description = "The objective's name")
    private String name = "";

    @Override
    protected void run() throws IOException {
        service(Objectives.class).remove(name);
        out().println("Removed.");
    }
}
