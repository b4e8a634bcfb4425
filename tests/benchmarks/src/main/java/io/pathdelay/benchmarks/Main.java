package io.pathdelay.benchmarks;

import io.pathdelay.benchmarks.micro.Metering;
import io.pathdelay.benchmarks.micro.Micro;
import io.pathdelay.benchmarks.query.Day;
import io.pathdelay.benchmarks.query.Hour;
import io.pathdelay.benchmarks.query.Scaling;
import io.pathdelay.benchmarks.query.TopTen;
import io.pathdelay.benchmarks.udp.Udp;
import io.pathdelay.core.text.Text;
import io.pathdelay.testkit.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What {@code bin/benchmark} starts. It fails only if a comparison broke, or got a wrong answer. */
public final class Main {
    private interface Comparison {
        void run(Run run) throws Exception;
    }

    private Main() {}

    public static void main(String[] arguments) throws IOException {
        Map<String, Comparison> all = new LinkedHashMap<>();
        all.put("decode", Micro::decoding);
        all.put("adapter", Micro::adapter);
        all.put("ioam", Metering::compare);
        all.put("udp", Udp::compare);
        all.put("top", TopTen::compare);
        all.put("hour", run -> Hour.measure(run, Standalone.Store.DUCKDB));
        all.put("hour-elasticsearch", run -> Hour.measure(run, Standalone.Store.ELASTICSEARCH));
        all.put("day", Day::measure);
        all.put("scaling", Scaling::measure);
        all.put("elasticsearch", BulkIndexing::store);
        all.put("enrichment", BulkIndexing::enrichment);
        List<String> names = new ArrayList<>(List.of(arguments));
        boolean quick = names.remove("--quick");
        if (!all.keySet().containsAll(names)) {
            System.err.println("Choose among " + String.join(", ", all.keySet()));
            System.exit(2);
        }
        // Also after Ctrl-C, no peer may be left running.
        Runtime.getRuntime()
                .addShutdownHook(new Thread(
                        () -> ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly)));
        Report report = new Report();
        boolean sound = true;
        for (String name : names.isEmpty() ? all.keySet() : names) {
            sound &= run(name, Objects.requireNonNull(all.get(name)), quick, report);
        }
        System.out.println("\n" + report.table() + "\n\n" + hardware());
        if (quick) {
            System.out.println("A quick run uses little data and short times. Its figures do not count.");
        }
        System.exit(sound ? 0 : 1);
    }

    private static boolean run(String name, Comparison comparison, boolean quick, Report report) throws IOException {
        System.out.println(name);
        // Not in /tmp, which may be memory: the writes must reach a disk.
        Path folder = Files.createTempDirectory(TestData.project("tests/benchmarks/target"), name)
                .toAbsolutePath();
        long start = System.nanoTime();
        try {
            comparison.run(new Run(quick, folder, report));
            return true;
        } catch (Exception e) {
            report.progress("%s", e);
            report.figure(
                    name,
                    "**did not finish**: " + Text.causeOf(e).lines().findFirst().orElse(""));
            return false;
        } finally {
            Programs.delete(folder);
            report.progress("took %.0f s", (System.nanoTime() - start) / 1e9);
        }
    }

    private static String hardware() throws IOException {
        return Report.format(
                "%d cores of %s, %d GB of memory, Linux %s, Java %s",
                Runtime.getRuntime().availableProcessors(),
                fact("/proc/cpuinfo", "model name"),
                Long.parseLong(fact("/proc/meminfo", "MemTotal").replaceAll("\\D", "")) >> 20,
                System.getProperty("os.version"),
                System.getProperty("java.version"));
    }

    private static String fact(String file, String name) throws IOException {
        return Files.readAllLines(Path.of(file)).stream()
                .filter(line -> line.startsWith(name))
                .map(line -> line.substring(line.indexOf(':') + 1).strip())
                .findFirst()
                .orElse("an unnamed kind");
    }
}
