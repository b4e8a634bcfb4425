package io.pathdelay.benchmarks.micro;

import io.pathdelay.benchmarks.Report;
import io.pathdelay.benchmarks.Run;
import io.pathdelay.dictionary.Catalogue;
import io.pathdelay.dictionary.Definitions;
import io.pathdelay.dictionary.ProfileChoice;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the JMH benchmarks, in which an operation is one record. */
public final class Micro {
    static final Catalogue DEFAULTS = new Catalogue(
            List.of(Definitions.builtIn()), new ProfileChoice(List.of("rfc9951", "huawei"), Map.of(), List.of()));

    private record Score(double perSecond, double bytes) {}

    private Micro() {}

    public static void decoding(Run run) throws RunnerException {
        Score score = score(run, options("Decoding.decode"));
        run.report()
                .figure(
                        "Decoding to `DelayRecord`, one thread",
                        Report.format(
                                "%.1f million records/s, %.0f bytes allocated a record",
                                score.perSecond() / 1e6, score.bytes()));
    }

    public static void adapter(Run run) throws RunnerException {
        for (boolean delay : List.of(true, false)) {
            Score ours = score(run, options("Adapter.adapter").param("delay", Boolean.toString(delay)));
            Score theirs = score(run, options("Adapter.generated").param("delay", Boolean.toString(delay)));
            double ratio = ours.perSecond() / theirs.perSecond();
            run.report()
                    .figure(
                            "The adapter, records " + (delay ? "with" : "without")
                                    + " delay, beside a generated parser",
                            Report.format(
                                    "%,.0f and %,.0f ns: %.1f×; %,.1f and %,.0f bytes allocated",
                                    1e9 / ours.perSecond(),
                                    1e9 / theirs.perSecond(),
                                    ratio,
                                    ours.bytes(),
                                    theirs.bytes()));
        }
    }

    private static ChainedOptionsBuilder options(String benchmark) {
        return new OptionsBuilder().include("\\." + benchmark + "$");
    }

    private static Score score(Run run, ChainedOptionsBuilder options) throws RunnerException {
        RunResult result = new Runner(options.forks(1)
                        .jvmArgs("-Xmx1g")
                        .warmupIterations(run.size(4, 2))
                        .warmupTime(TimeValue.seconds(1))
                        .measurementIterations(run.size(5, 1))
                        .measurementTime(TimeValue.seconds(1))
                        .addProfiler(GCProfiler.class)
                        .shouldFailOnError(true)
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .runSingle();
        return new Score(
                result.getPrimaryResult().getScore(),
                Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
                        .getScore());
    }
}
