package io.pathdelay.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.pathdelay.core.text.Text;
import io.pathdelay.testkit.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs each parser over damaged copies of its seeds, and over the inputs that fuzzing has left in {@code corpus}. */
class KnownInputsTest {
    @ParameterizedTest
    @EnumSource(Parser.class)
    void noKeptInputBreaksAParser(Parser parser) throws IOException {
        List<String> lines =
                Files.readAllLines(TestData.project("tests/fuzz/corpus/" + Text.camelCase(parser) + ".hex"));
        assertThat(lines).isNotEmpty();
        lines.forEach(line -> parse(parser, HexFormat.of().parseHex(line)));
    }

    @ParameterizedTest
    @EnumSource(Parser.class)
    void noDamagedOrCutSeedBreaksAParser(Parser parser) {
        Random random = new Random(7011);
        for (byte[] seed : parser.seeds()) {
            for (int round = 0; round < 300; round++) {
                byte[] input = seed.clone();
                for (int changes = round % 4; changes > 0; changes--) {
                    input[random.nextInt(input.length)] = (byte) random.nextInt();
                }
                parse(parser, round % 5 == 4 ? Arrays.copyOf(input, random.nextInt(input.length)) : input);
            }
        }
    }

    private static void parse(Parser parser, byte[] input) {
        assertThatCode(() -> parser.parse(input))
                .as(() -> "the input " + HexFormat.of().formatHex(input))
                .doesNotThrowAnyException();
    }
}
