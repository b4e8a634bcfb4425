package io.pathdelay.shell;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.format.Formats;
import io.pathdelay.core.names.Names;
import io.pathdelay.core.query.Parameters;
import io.pathdelay.core.query.QueryParser;
import io.pathdelay.core.store.Page;
import io.pathdelay.core.store.Selection;
import io.pathdelay.core.store.TimeRange;
import io.pathdelay.core.text.Text;
import io.pathdelay.core.text.Times;
import java.io.IOException;
import java.time.Clock;
import java.time.ZoneId;
import java.util.List;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.support.completers.StringsCompleter;
import org.jspecify.annotations.Nullable;

/** A command that takes a time range, a limit and filters, with the same meaning as in REST. */
public abstract class QueryCommand extends ReportCommand {
    @Option(
            name = "--last",
            aliases = "-l",
            description = "Length of the range, like 15m, 2h or 7d. Without it or --from, the last hour")
    @Completion(
            value = StringsCompleter.class,
            values = {"5m", "15m", "1h", "6h", "1d", "7d"})
    private @Nullable String last;

    @Option(
            name = "--from",
            description = "Start of the range, like 10:00, '2026-04-02 10:00', 2026-04-02T10:00:00Z or now-2h")
    private @Nullable String from;

    @Option(name = "--to", description = "End of the range, which is not part of it. Without it, now")
    private @Nullable String to;

    @Option(
            name = "--zone",
            description = "Time zone for typed and shown times, like UTC or Europe/Zurich. Without it, the server's")
    private @Nullable String zone;

    @Option(
            name = "--limit",
            aliases = "-n",
            description = "The most results to show. Without it, 20 in a table and 100 in CSV or JSON")
    private @Nullable String limit;

    @Argument(
            name = "filters",
            multiValued = true,
            description =
                    "dimension=value, like destination=2001:db8::/32, node=pe1,pe2, protocol=tcp or community=null")
    @Completion(FilterCompleter.class)
    private @Nullable List<String> filters;

    /** The common options and the filters. Call it before reading an option of your own. */
    protected final Parameters parameters() {
        Parameters parameters = Parameters.NONE;
        for (String filter : withoutOptions(filters)) {
            String[] parts = filter.split("=", 2);
            if (parts.length != 2) {
                throw new InvalidInputException(Text.quoted(filter)
                        + " is not a filter; write dimension=value, and put quotes around anything with a space");
            }
            parameters = parameters.with(QueryParser.filterKey(parts[0]), parts[1]);
        }
        parameters = parameters
                .with("last", last)
                .with("from", from)
                .with("to", to)
                .with("zone", zone)
                .with("limit", limit);
        return format() == Format.TABLE ? parameters.withDefault("limit", "20") : parameters;
    }

    protected final QueryParser parser() throws IOException {
        return new QueryParser(service(Names.class), Clock.system(ZoneId.systemDefault()));
    }

    protected final ZoneId zone() {
        return zone == null ? ZoneId.systemDefault() : Times.parseZone(zone);
    }

    /** Says that a limit cut the result or, if it is empty, where the records are. */
    protected final void remarkOn(Page<?> page, Selection selection) throws IOException {
        if (page.truncated()) {
            remark("There are more; raise --limit, or add a filter.");
        }
        if (!page.items().isEmpty()) {
            return;
        }
        TimeRange held = store().extent().orElse(null);
        if (held == null) {
            remark("The store is empty. pathdelay:status shows what arrives.");
            return;
        }
        remark("Nothing matches" + (selection.filters().isEmpty() ? "" : " the filters")
                + " in this range. The store holds " + Formats.range(Formats.wholeSeconds(held), zone()) + ":");
        remark("  " + Formats.rangeOptions(held));
    }
}
