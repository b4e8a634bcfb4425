package io.pathdelay.shell.internal;

import io.pathdelay.core.model.DelayStats;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.names.Names;
import io.pathdelay.core.query.Parameters;
import io.pathdelay.core.store.DelayQuery;
import io.pathdelay.core.store.DelayRow;
import io.pathdelay.core.store.Page;
import io.pathdelay.core.text.Times;
import io.pathdelay.core.view.DelayViews;
import io.pathdelay.core.view.Labels;
import io.pathdelay.shell.DimensionCompleter;
import io.pathdelay.shell.PathDelayCommand;
import io.pathdelay.shell.QueryCommand;
import io.pathdelay.shell.Table;
import io.pathdelay.shell.Units;
import java.io.IOException;
import java.time.ZoneId;
import java.util.List;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.completers.StringsCompleter;
import org.jspecify.annotations.Nullable;

/** {@code pathdelay:top}. */
@Service
@Command(
        scope = PathDelayCommand.SCOPE,
        name = "top",
        description = "Ranks interfaces, customers or any other groups by the delay that their traffic has gathered.")
public final class TopCommand extends QueryCommand {
    @Option(
            name = "--by",
            aliases = "-b",
            multiValued = true,
            description =
                    "Dimensions to group by, separated by commas, or none for one total. Without it, node,egressInterface")
    @Completion(DimensionCompleter.class)
    private @Nullable List<String> by;

    @Option(name = "--sort", aliases = "-s", description = "Highest first by mean, min, max or packets")
    @Completion(
            value = StringsCompleter.class,
            values = {"mean", "min", "max", "packets"})
    private String sort = "mean";

    @Option(name = "--step", description = "Show a series, with intervals of this length, like 5m")
    private @Nullable String step;

    @Override
    protected void run() throws IOException {
        Parameters common = parameters();
        String groupBy = by == null ? "node,egressInterface" : String.join(",", by);
        DelayQuery query = parser().delay(common.with("groupBy", groupBy.equalsIgnoreCase("none") ? null : groupBy)
                .with("sort", sort)
                .with("step", step));
        Page<DelayRow> page = store().aggregate(query);
        Names names = service(Names.class);
        KeyColumns key = new KeyColumns(query.groupBy(), new Labels(names, query.selection()));
        show(() -> DelayViews.delay(query, page, names), () -> csv(query, page, key), () -> print(query, page, key));
        if (!page.items().isEmpty() && mixesNodes(query)) {
            remark("Each row adds up one ifIndex of all nodes; add node to --by to keep them apart.");
        }
        remarkOn(page, query.selection());
    }

    private void print(DelayQuery query, Page<DelayRow> page, KeyColumns key) {
        ZoneId zone = zone();
        Table table = (query.step() == null ? new Table() : new Table().left("time"))
                .left(key.headers())
                .right("mean", "min", "max", "packets");
        for (DelayRow row : page.items()) {
            DelayStats stats = row.stats();
            (row.time() == null ? table.row() : table.row(Times.format(row.time(), zone)))
                    .cells(key.cells(DelayViews.key(query, row)))
                    .cells(
                            Units.delay(stats.meanMicros()),
                            Units.delay(stats.minMicros()),
                            Units.delay(stats.maxMicros()))
                    .cells(Units.count(stats.packets()));
        }
        say("Delay since the encapsulating node, "
                + Units.range(query.selection().range(), zone));
        table.print(out());
    }

    private static Table csv(DelayQuery query, Page<DelayRow> page, KeyColumns key) {
        Table table = (query.step() == null ? new Table() : new Table().left("time"))
                .left(key.csvHeaders())
                .left("records", "packets", "meanMicros", "minMicros", "maxMicros", "sumMicros");
        for (DelayRow row : page.items()) {
            DelayStats stats = row.stats();
            (row.time() == null ? table.row() : table.row(row.time()))
                    .cells(key.csvCells(DelayViews.key(query, row)))
                    .cells(stats.records(), stats.packets(), stats.meanMicros(), stats.minMicros(), stats.maxMicros())
                    .cells(stats.meanMicros() == null ? null : stats.sumMicros());
        }
        return table;
    }

    private static boolean mixesNodes(DelayQuery query) {
        return query.groupBy().stream().anyMatch(Dimension::isInterface)
                && !query.groupBy().contains(Dimension.NODE)
                && Labels.onlyNode(query.selection()).isEmpty();
    }
}
