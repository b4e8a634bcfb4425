package io.pathdelay.doctor;

import io.pathdelay.core.names.Names;
import io.pathdelay.core.status.Monitor;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.shell.PathDelayCommand;
import io.pathdelay.shell.ReportCommand;
import io.pathdelay.shell.Table;
import java.io.IOException;
import java.time.Instant;
import java.util.function.BiConsumer;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;

/** {@code pathdelay:doctor}. */
@Service
@Command(
        scope = PathDelayCommand.SCOPE,
        name = "doctor",
        description =
                "Follows the pipeline stage by stage, and says for each exporter why no delay shows and what to do.")
public final class DoctorCommand extends ReportCommand {
    @Override
    protected void run() throws IOException {
        DoctorReport diagnosis =
                Doctor.examine(service(Monitor.class).report(), service(Names.class), storeIfAny(), Instant.now());
        show(diagnosis::view, () -> csv(diagnosis), () -> print(diagnosis));
    }

    private @Nullable DelayStore storeIfAny() {
        try {
            return store();
        } catch (IOException absent) {
            return null;
        }
    }

    private void print(DoctorReport diagnosis) {
        say("Pipeline");
        diagnosis.stages().forEach(stage -> print(stage.name() + ": ", stage.finding()));
        for (DoctorReport.Exporter exporter : diagnosis.exporters()) {
            say("");
            say("Exporter " + exporter.address() + (exporter.name() == null ? "" : " (" + exporter.name() + ")")
                    + (exporter.relay() == null ? "" : " via " + exporter.relay()));
            exporter.findings().forEach(finding -> print("", finding));
        }
    }

    private void print(String label, Finding finding) {
        say(String.format("  %-8s %s%s", finding.state(), label, finding.finding()));
        if (finding.advice() != null) {
            say("           -> " + finding.advice());
        }
    }

    private static Table csv(DoctorReport diagnosis) {
        Table table = new Table().left("subject", "state", "finding", "advice");
        BiConsumer<Object, Finding> add =
                (subject, finding) -> table.row(subject, finding.state(), finding.finding(), finding.advice());
        diagnosis.stages().forEach(stage -> add.accept(stage.name(), stage.finding()));
        diagnosis
                .exporters()
                .forEach(exporter -> exporter.findings().forEach(finding -> add.accept(exporter.address(), finding)));
        return table;
    }
}
