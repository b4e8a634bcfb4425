package io.pathdelay.core.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TypedTextTest {
    @ParameterizedTest
    @CsvSource({
        "15m, 15m",
        "' 1 H 30 min ', 1h30m",
        "2.5 days, 2d12h",
        "250µs, 250us",
        "PT90S, 1m30s",
        "1w, 7d",
        "0s, 0s"
    })
    void durationsAreReadAsTyped(String typed, String written) {
        assertThat(Durations.format(Durations.parse(typed))).isEqualTo(written);
    }

    @ParameterizedTest
    @ValueSource(strings = {"15", "m", "1,5h", "-5m", "3 fortnights", "5m!", "999999999999d", ""})
    void anAmbiguousDurationIsRefused(String typed) {
        assertThatThrownBy(() -> Durations.parse(typed)).hasMessageContaining("a number and a unit");
    }

    @ParameterizedTest
    @CsvSource({"512, 512B", "64 kb, 64KB", "1.5GiB, 1.5GB", "16M, 16MB"})
    void sizesAreReadAsTyped(String typed, String written) {
        assertThat(Sizes.format(Sizes.parse(typed))).isEqualTo(written);
    }

    @Test
    void controlCharactersCannotSteerATerminal() {
        assertThat(Text.printable("a\033[2J\n\u202eü")).isEqualTo("a\\u001b[2J\\u000a\\u202eü");
    }

    @Test
    void anUnknownEncodingIsRefusedWithItsLine() {
        assertThatThrownBy(() -> TextFiles.decode("names.csv", "a\nZürich".getBytes(StandardCharsets.ISO_8859_1)))
                .hasMessage("names.csv line 2: this is not UTF-8 text; save the file as UTF-8");
    }
}
