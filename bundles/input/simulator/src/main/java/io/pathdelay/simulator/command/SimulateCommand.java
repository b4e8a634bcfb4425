package io.pathdelay.simulator.command;

import static java.util.Objects.requireNonNull;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.text.Durations;
import io.pathdelay.core.text.Text;
import io.pathdelay.simulator.model.Demo;
import java.io.IOException;
import java.io.PrintStream;
import java.net.InetSocketAddress;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.api.console.Session;
import org.apache.karaf.shell.support.completers.FileCompleter;
import org.apache.karaf.shell.support.completers.StringsCompleter;
import org.jspecify.annotations.Nullable;

/** Reads the options, and tells what was simulated. */
@Service
@Command(
        scope = "pathdelay",
        name = "simulate",
        description = "Sends simulated IPFIX from twelve nodes, with one reroute and one congested link.")
public final class SimulateCommand implements Action {
    private static final String LOCAL_COLLECTOR = "127.0.0.1:4739";
    private static final Pattern HOST_AND_PORT = Pattern.compile("(\\[[^]]+]|[^:\\[\\]]+):([^:]+)");

    @Option(name = "--history", description = "How much of the past to send, up to 1d")
    @Completion(
            value = StringsCompleter.class,
            values = {"15m", "1h", "6h", "1d"})
    String history = "1h";

    @Option(name = "--live", description = "After the history, go on in the background until --stop")
    boolean live;

    @Option(name = "--stop", description = "End the live traffic")
    boolean stop;

    @Option(name = "--to", description = "The collector, as host:port (defaults to " + LOCAL_COLLECTOR + ")")
    @Completion(value = StringsCompleter.class, values = LOCAL_COLLECTOR)
    @Nullable
    String to;

    @Option(name = "--file", description = "Write a new pcap file instead of sending")
    @Completion(FileCompleter.class)
    @Nullable
    String file;

    @Option(name = "--seed", description = "The same seed gives the same flows and delays")
    String seed = "1";

    @Reference
    @Nullable
    SimulatorComponent simulator;

    @Reference
    @Nullable
    Session session;

    @Override
    public @Nullable Object execute() {
        run(requireNonNull(simulator), System.out);
        return null;
    }

    void run(SimulatorComponent player, PrintStream out) {
        if (Stream.of(stop, file != null, live || to != null)
                        .filter(chosen -> chosen)
                        .count()
                > 1) {
            throw new InvalidInputException("Choose one: --stop, --file, or sending with --to and --live");
        }
        if (stop) {
            out.println(player.stopLive() ? "Stopped the simulated traffic." : "No simulated traffic is live.");
            return;
        }
        Duration length = option("--history", history, this::length);
        long number = option("--seed", seed, text -> Text.wholeNumber(text, 0, Long.MAX_VALUE));
        DemoRun run = file == null ? send(player, length, number, out) : write(player, file, length, number, out);
        run.incidents().forEach(incident -> out.println("  " + incident));
        if (live) {
            out.println("Simulated traffic goes on, once a minute, until pathdelay:simulate --stop.");
        }
    }

    private DemoRun send(SimulatorComponent player, Duration length, long number, PrintStream out) {
        String target = to == null ? LOCAL_COLLECTOR : to;
        InetSocketAddress collector = option("--to", target, SimulateCommand::address);
        out.println(
                "Sending " + Durations.format(length) + " of simulated history to " + Text.printable(target) + " ...");
        out.flush();
        try {
            DemoRun run = player.send(collector, length, number, live);
            out.println("Sent " + run.summary() + ".");
            return run;
        } catch (IOException e) {
            throw new InvalidInputException("Cannot send: " + Text.causeOf(e) + "; check pathdelay:status and --to", e);
        }
    }

    private DemoRun write(SimulatorComponent player, String name, Duration length, long number, PrintStream out) {
        Path path = session == null ? Path.of(name) : session.currentDir().resolve(name);
        try {
            DemoRun run = player.write(path, length, number);
            out.println("Wrote " + run.summary() + " to " + Text.printable(path.toString()) + ".");
            return run;
        } catch (FileAlreadyExistsException e) {
            throw new InvalidInputException("--file: " + Text.quoted(name) + " exists; choose a new name", e);
        } catch (IOException e) {
            throw new InvalidInputException("--file: cannot write: " + Text.causeOf(e), e);
        }
    }

    private Duration length(String text) {
        Duration length = Durations.parse(text);
        if (length.compareTo(Demo.INTERVAL) < 0 || length.compareTo(Duration.ofDays(1)) > 0) {
            throw new InvalidInputException(Text.quoted(text) + " is not from 1m to 1d");
        }
        return length;
    }

    private static InetSocketAddress address(String text) {
        Matcher parts = HOST_AND_PORT.matcher(text.strip());
        if (!parts.matches()) {
            throw new InvalidInputException(
                    Text.quoted(text) + " is not a host and port; write it like 127.0.0.1:4739 or [::1]:4739");
        }
        InetSocketAddress address =
                new InetSocketAddress(parts.group(1), (int) Text.wholeNumber(parts.group(2), 1, 65_535));
        if (address.isUnresolved()) {
            throw new InvalidInputException("the host " + Text.quoted(parts.group(1)) + " is not known");
        }
        return address;
    }

    private static <T> T option(String name, String text, Function<String, T> parser) {
        try {
            return parser.apply(text);
        } catch (InvalidInputException e) {
            throw e.at(name);
        }
    }
}
