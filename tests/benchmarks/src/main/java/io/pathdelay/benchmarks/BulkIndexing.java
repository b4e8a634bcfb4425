package io.pathdelay.benchmarks;

import io.pathdelay.testkit.TestData;
import java.io.IOException;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * The store and the enrichment beside plain bulk indexing. Each needs its module's test rig, so this runs the benchmark
 * there, and takes its last and warmest round.
 */
final class BulkIndexing {
    private static final Pattern ROUND = Pattern.compile("indexing (\\d+)/s, ours (\\d+)/s, ratio [\\d.]+; (.*)");

    private BulkIndexing() {}

    static void store(Run run) throws IOException {
        measure(run, "store-elasticsearch", "StoreBenchmark", "Storing records in Elasticsearch");
    }

    static void enrichment(Run run) throws IOException {
        measure(run, "enrichment", "EnrichmentBenchmark", "Enriching documents");
    }

    private static void measure(Run run, String module, String benchmark, String work) throws IOException {
        String output = Programs.output(
                "mvn",
                "-B",
                "-q",
                "-f",
                TestData.project("pom.xml").toString(),
                "-pl",
                "bundles/output/" + module,
                "-am",
                "package",
                "-Dtest=" + benchmark,
                "-Drounds=" + run.size(4, 1),
                "-Dsurefire.failIfNoSpecifiedTests=false");
        List<MatchResult> rounds = ROUND.matcher(output).results().toList();
        if (rounds.isEmpty()) {
            throw new IOException(benchmark + " printed no rates:\n" + output);
        }
        rounds.forEach(round -> run.report().progress("%s", round.group()));
        MatchResult last = rounds.get(rounds.size() - 1);
        double indexing = Double.parseDouble(last.group(1));
        double ours = Double.parseDouble(last.group(2));
        run.report()
                .figure(
                        work + ", beside bulk indexing",
                        Report.format(
                                "%,.0f and %,.0f a second: %.2f×; %s", ours, indexing, ours / indexing, last.group(3)));
    }
}
