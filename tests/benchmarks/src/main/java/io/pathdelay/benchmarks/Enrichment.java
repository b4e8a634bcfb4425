package io.pathdelay.benchmarks;

import io.pathdelay.testkit.TestData;
import java.io.IOException;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Runs the enrichment's own benchmark, which needs that module's test rig, and takes its last and warmest round. */
final class Enrichment {
    private static final Pattern ROUND = Pattern.compile("indexing (\\d+)/s, enriching (\\d+)/s");

    private Enrichment() {}

    static void compare(Run run) throws IOException {
        String output = Programs.output(
                "mvn",
                "-B",
                "-q",
                "-f",
                TestData.project("pom.xml").toString(),
                "-pl",
                "bundles/output/enrichment",
                "-am",
                "package",
                "-Dtest=EnrichmentBenchmark",
                "-Dsurefire.failIfNoSpecifiedTests=false");
        List<MatchResult> rounds = ROUND.matcher(output).results().toList();
        if (rounds.isEmpty()) {
            throw new IOException("EnrichmentBenchmark printed no rates:\n" + output);
        }
        rounds.forEach(round -> run.report().progress("%s", round.group()));
        double indexing = Double.parseDouble(rounds.get(rounds.size() - 1).group(1));
        double enriching = Double.parseDouble(rounds.get(rounds.size() - 1).group(2));
        run.report()
                .figure(
                        "Enriching documents, beside bulk indexing",
                        Report.format("%,.0f and %,.0f a second: %.2f×", enriching, indexing, enriching / indexing));
    }
}
