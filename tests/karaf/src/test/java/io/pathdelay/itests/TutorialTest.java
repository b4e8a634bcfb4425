package io.pathdelay.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.pathdelay.testkit.TestData;
import io.pathdelay.testkit.karaf.Distribution;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows the tutorial: each command must print the lines that the page shows. */
@Tag("slow")
class TutorialTest {
    private static final Pattern BLOCK = Pattern.compile("```(console|csv)\n(.*?)```", Pattern.DOTALL);
    private static final Pattern TIME = Pattern.compile("\\d{4}-\\d\\d-\\d\\d \\d\\d:\\d\\d:\\d\\d");
    private static final Pattern DELAY = Pattern.compile("([\\d.]+) ms");

    /** The simulated congestion varies from minute to minute. */
    private static final double TOLERANCE = 0.2;

    @Test
    void itsCommandsPrintWhatItShows(@TempDir Path folder) throws IOException {
        List<MatchResult> blocks = BLOCK.matcher(Files.readString(TestData.project("docs/tutorial.md")))
                .results()
                .toList();
        assertThat(blocks).hasSizeGreaterThan(3);
        try (Distribution app = new Distribution(folder)
                .configure("io.pathdelay.analysis.cfg", "alarms.period", "2s")
                .javaOptions("-XX:TieredStopAtLevel=1")
                .start()) {
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> app.shell(
                                    Distribution.ADMIN,
                                    "pathdelay:simulate --history 1h --live --to 127.0.0.1:" + app.ipfixPort())
                            .contains("Sent"));
            for (MatchResult block : blocks) {
                if (block.group(1).equals("csv")) {
                    Files.writeString(
                            app.home().resolve("etc/pathdelay-names.csv"), block.group(2), StandardOpenOption.APPEND);
                } else {
                    Pattern.compile("(?m)^> ")
                            .splitAsStream(block.group(2))
                            .filter(step -> !step.isEmpty())
                            .forEach(step -> follow(app, step.lines().toList()));
                }
            }
        }
    }

    /** The first line is the command. */
    private static void follow(Distribution app, List<String> step) {
        await(step.get(0)).atMost(Duration.ofMinutes(1)).untilAsserted(() -> {
            List<String> printed =
                    app.shell(Distribution.ADMIN, step.get(0)).lines().toList();
            for (String shown : step.subList(1, step.size())) {
                assertThat(printed).as(shown).anyMatch(line -> agree(line, shown));
            }
        });
    }

    private static boolean agree(String printed, String shown) {
        double[] actual = delaysOf(printed);
        double[] expected = delaysOf(shown);
        return wordsOf(printed).equals(wordsOf(shown))
                && IntStream.range(0, expected.length)
                        .allMatch(i -> Math.abs(actual[i] - expected[i]) <= TOLERANCE * expected[i]);
    }

    private static String wordsOf(String line) {
        return DELAY.matcher(TIME.matcher(line).replaceAll("TIME"))
                .replaceAll("DELAY")
                .strip()
                .replaceAll(" +", " ");
    }

    private static double[] delaysOf(String line) {
        return DELAY.matcher(line)
                .results()
                .mapToDouble(delay -> Double.parseDouble(delay.group(1)))
                .toArray();
    }
}
