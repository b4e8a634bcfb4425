package io.pathdelay.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputTest {
    @ParameterizedTest
    @CsvSource({
        "0,0 ns",
        "0.007,7 ns",
        "0.999,999 ns",
        "36,36.0 us",
        "999.6,1.00 ms",
        "1254.9,1.25 ms",
        "120000,120 ms",
        "-2500,-2.50 ms",
        "2000000,2.00 s",
        "4294967295,4290 s"
    })
    void scalesDelays(BigDecimal micros, String expected) {
        assertThat(Units.delay(micros)).isEqualTo(expected);
    }

    @Test
    void alignsColumnsAndEscapesControlCharacters() {
        Table table = new Table().left("name").right("n").row("a\u001b[2J", 5).row(null, 123);

        assertThat(printed(table::print).lines())
                .containsExactly("name          n", "a\\u001b[2J    5", "-           123");
    }

    @Test
    void writesCsvThatASpreadsheetWillNotRun() {
        Table table = new Table()
                .left("a", "b", "c")
                .row("=1+1", " @x", "say \"hi\", twice")
                .row(new BigDecimal("-1000.500"), null, "one\ntwo");

        assertThat(printed(table::printCsv))
                .isEqualTo("a,b,c\r\n'=1+1,' @x,\"say \"\"hi\"\", twice\"\r\n-1000.5,,one\\u000atwo\r\n");
    }

    private static String printed(Consumer<PrintStream> printer) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        printer.accept(new PrintStream(bytes, true, StandardCharsets.UTF_8));
        return bytes.toString(StandardCharsets.UTF_8);
    }
}
