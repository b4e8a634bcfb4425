package io.pathdelay.fuzz;

import io.pathdelay.core.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** What Jazzer calls; see {@code bin/fuzz}. Its arguments are the parser and the corpus to put the seeds in. */
public final class FuzzTarget {
    private static Parser parser;

    private FuzzTarget() {}

    public static void fuzzerInitialize(String[] arguments) throws IOException {
        parser = Text.choice(Parser.class, arguments[0]);
        for (byte[] seed : parser.seeds()) {
            Files.write(Path.of(arguments[1], "seed" + Arrays.hashCode(seed)), seed);
        }
    }

    public static void fuzzerTestOneInput(byte[] input) {
        parser.parse(input);
    }
}
