package io.pathdelay.shell.internal;

import io.pathdelay.core.model.Delay;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.model.DelayStats;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.names.Names;
import io.pathdelay.core.query.Parameters;
import io.pathdelay.core.store.Page;
import io.pathdelay.core.store.RecordQuery;
import io.pathdelay.core.text.Text;
import io.pathdelay.core.text.Times;
import io.pathdelay.core.view.DelayViews;
import io.pathdelay.core.view.Labels;
import io.pathdelay.shell.DimensionCompleter;
import io.pathdelay.shell.PathDelayCommand;
import io.pathdelay.shell.QueryCommand;
import io.pathdelay.shell.Table;
import io.pathdelay.shell.Units;
import java.io.IOException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.jspecify.annotations.Nullable;

/** {@code pathdelay:records}. */
@Service
@Command(
        scope = PathDelayCommand.SCOPE,
        name = "records",
        description =
                "Lists single records, newest first. CSV and JSON have every dimension and the measurement context.")
public final class RecordsCommand extends QueryCommand {
    private static final List<Dimension> USUAL =
            List.of(Dimension.NODE, Dimension.EGRESS_INTERFACE, Dimension.SOURCE, Dimension.DESTINATION);

    @Option(name = "--suspect", description = "Only the records whose delay is impossible, which aggregates leave out")
    private boolean suspect;

    @Option(
            name = "--show",
            multiValued = true,
            description =
                    "Dimensions to show in a table or CSV, separated by commas. A table has node,egressInterface,source,destination")
    @Completion(DimensionCompleter.class)
    private @Nullable List<String> show;

    @Override
    protected void run() throws IOException {
        Parameters common = parameters();
        RecordQuery query = parser().records(common.with("suspect", Boolean.toString(suspect)));
        Names names = service(Names.class);
        KeyColumns key = new KeyColumns(shown(), new Labels(names, query.selection()));
        Page<DelayRecord> page = store().records(query);
        show(() -> DelayViews.records(query, page, names), () -> csv(page, key), () -> print(query, page, key));
        if (suspect && page.items().isEmpty()) {
            remark("None of the selected records is suspect.");
        } else {
            remarkOn(page, query.selection());
        }
    }

    private List<Dimension> shown() {
        if (show == null) {
            return format() == Format.TABLE ? USUAL : Dimension.ALL;
        }
        return Parameters.NONE.with("--show", String.join(",", show)).items("--show", Dimension::parse);
    }

    private void print(RecordQuery query, Page<DelayRecord> page, KeyColumns key) {
        ZoneId zone = zone();
        Table table = new Table()
                .left("time")
                .left(key.headers())
                .right("mean", "min", "max", "packets")
                .left("");
        for (DelayRecord record : page.items()) {
            Delay delay = record.delay();
            DelayStats stats = delay.stats();
            table.row(Times.format(Instant.ofEpochMilli(record.timeMillis()), zone))
                    .cells(key.cells(record.values().toMap()))
                    .cells(
                            Units.delay(stats.meanMicros()),
                            Units.delay(stats.minMicros()),
                            Units.delay(stats.maxMicros()))
                    .cells(Units.count(DelayViews.reportedPackets(delay)))
                    .cells(delay.suspicion() == null ? "" : "suspect: " + Text.camelCase(delay.suspicion()));
        }
        say("Records from " + Units.range(query.selection().range(), zone));
        table.print(out());
    }

    private static Table csv(Page<DelayRecord> page, KeyColumns key) {
        Table table = new Table()
                .left("time")
                .left(key.csvHeaders())
                .left("packets", "meanMicros", "minMicros", "maxMicros", "sumMicros", "basis", "suspect")
                .left("exporter", "exporterPort", "domain", "templateId", "sequenceNumber", "exportTime")
                .left("start", "end", "samplingInterval", "profile");
        for (DelayRecord record : page.items()) {
            table.row(Instant.ofEpochMilli(record.timeMillis()))
                    .cells(key.csvCells(record.values().toMap()))
                    .cells(DelayViews.measurement(record.delay())
                            .toMap()
                            .values()
                            .toArray())
                    .cells(DelayViews.context(record).toMap().values().toArray());
        }
        return table;
    }
}
