package io.pathdelay.core.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.pathdelay.core.config.Setting;
import io.pathdelay.core.config.Settings;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RetentionTest {
    private static final Setting<Duration> KEEP = Retention.setting("keep", "7d", "1m", "How long");

    private volatile Instant now = Instant.parse("2026-01-01T00:00:00Z");
    private volatile Duration oldest = Duration.ofDays(7);
    private final Retention retention = new Retention(
            KEEP,
            ((InstantSource) () -> now).withZone(ZoneOffset.UTC),
            period -> period.compareTo(oldest) < 0 ? Optional.of("12 records") : Optional.empty());

    @ParameterizedTest
    @ValueSource(strings = {"6M", "6 M", "1y6M", "P6M"})
    void aCapitalMIsRefused(String text) {
        assertThatThrownBy(() -> Settings.DEFAULTS.with(KEEP, text)).hasMessageContaining("months or minutes");
    }

    @ParameterizedTest
    @CsvSource({
        "6 months, P186D",
        "6 Months, P186D",
        "1y, P366D",
        "6m, PT6M",
        "PT6M, PT6M",
        "6 Min, PT6M",
        "3650d, P3650D"
    })
    void clearPeriodsAreRead(String text, Duration period) {
        assertThat(Settings.DEFAULTS.with(KEEP, text).get(KEEP)).isEqualTo(period);
    }

    @Test
    void aShorterPeriodSaysWhatItDeletesAndWaitsTenMinutes() {
        startWith("7d");
        set("1h");
        await().untilAsserted(() -> assertThat(retention.notice().orElseThrow())
                .contains("keep = 1h", "12 records", "2026-01-01T00:20:00Z"));
        now = now.plusSeconds(599);
        assertThat(retention.inForce()).contains(Duration.ofDays(7));
        now = now.plusSeconds(1);
        assertThat(retention.inForce()).contains(Duration.ofHours(1));
        assertThat(retention.notice()).isEmpty();
    }

    @Test
    void aShorterPeriodCanBeTakenBackWhollyOrInPart() {
        startWith("7d");
        set("1h");
        now = now.plusSeconds(300);
        set("2d");
        now = now.plusSeconds(599);
        assertThat(retention.inForce()).contains(Duration.ofDays(7));
        set("7d");
        now = now.plusSeconds(3600);
        assertThat(retention.inForce()).contains(Duration.ofDays(7));
        assertThat(retention.notice()).isEmpty();
    }

    @Test
    void takingAShorterPeriodBackJustAfterAStartEndsTheWarning() {
        set("7d");
        set("1h");
        assertThat(retention.notice()).isPresent();
        set("7d");
        assertThat(retention.notice()).isEmpty();
    }

    @Test
    void aPeriodThatWasShortenedWhileStoppedWaitsToo() {
        set("1h");
        assertThat(retention.inForce()).isEmpty();
        await().untilAsserted(() -> assertThat(retention.notice().orElse("")).contains("12 records"));
    }

    @Test
    void anUnreadablePeriodDeletesNothing() {
        retention.apply(Settings.standIns(List.of(KEEP)));
        now = now.plusSeconds(3600);
        assertThat(retention.inForce()).isEmpty();
        assertThat(retention.notice().orElseThrow()).contains("keep");
    }

    private void startWith(String text) {
        set(text);
        now = now.plus(Retention.GRACE);
    }

    private void set(String text) {
        retention.apply(Settings.DEFAULTS.with(KEEP, text));
    }
}
