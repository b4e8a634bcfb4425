package io.pathdelay.core.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pathdelay.core.InvalidInputException;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimesTest {
    private static final ZonedDateTime NOW = ZonedDateTime.parse("2026-04-02T12:00+02:00[Europe/Zurich]");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2026-04-02T08:00:00Z",
                "2026-04-02t08:00z",
                "2026-04-02 08:00 UTC",
                "2026-04-02T10:00:00+02:00",
                "2026-04-02T10:00:00 02:00",
                "2026-04-02 03:00 -0500",
                "2026-04-02 10:00",
                " 10:00 ",
                "10:00:00.000",
                "now-2h",
                "NOW - 120m",
                "1775116800",
                "1775116800.0",
                "1775116800000"
            })
    void readsOneTimeInManyForms(String text) {
        assertThat(Times.parse(text, NOW)).isEqualTo("2026-04-02T08:00:00Z");
    }

    @ParameterizedTest
    @CsvSource({
        "2026-04-02,2026-04-01T22:00:00Z",
        "now,2026-04-02T10:00:00Z",
        "now 5m,2026-04-02T10:05:00Z",
        "9:05:01.25,2026-04-02T07:05:01.250Z",
        "0,1970-01-01T00:00:00Z",
        "2026-10-25T02:30+01:00,2026-10-25T01:30:00Z"
    })
    void readsOtherTimes(String text, String expected) {
        assertThat(Times.parse(text, NOW)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "02/04/2026,is not a time",
        "20260402,is not a time",
        "17751168000,is not a time",
        "15m,is not a time",
        "'',is not a time",
        "now-15,is not a duration",
        "2026-02-30,calendar",
        "25:00,clock",
        "2026-10-25 02:30,happens twice",
        "2026-03-29 02:30,is skipped"
    })
    void refusesWhatIsUnclear(String text, String cause) {
        assertThatThrownBy(() -> Times.parse(text, NOW))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void readsZones() {
        assertThat(Times.parseZone("europe/zurich")).isEqualTo(NOW.getZone());
        assertThat(Times.parseZone(" 02:00")).isEqualTo(ZoneOffset.ofHours(2));
        assertThatThrownBy(() -> Times.parseZone("IST")).hasMessageContaining("not a time zone");
    }
}
