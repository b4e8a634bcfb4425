package io.pathdelay.fuzz;

import io.pathdelay.core.text.Text;
import io.pathdelay.testkit.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs each parser over what fuzzing has found, and over seeded mutations of its seeds. */
class KnownInputsTest {
    @ParameterizedTest
    @EnumSource(Parser.class)
    void noInputBreaksAParser(Parser parser) throws IOException {
        Path findings = TestData.project("tests/fuzz/findings/" + Text.camelCase(parser));
        try (Stream<Path> files = Files.isDirectory(findings) ? Files.list(findings) : Stream.empty()) {
            for (Path file : files.toList()) {
                parser.parse(Files.readAllBytes(file));
            }
        }
        Random random = new Random(7011);
        for (byte[] seed : parser.seeds()) {
            for (int round = 0; round < 300; round++) {
                byte[] input = seed.clone();
                for (int changes = round % 4; changes > 0; changes--) {
                    input[random.nextInt(input.length)] = (byte) random.nextInt();
                }
                parser.parse(input);
            }
        }
    }
}
