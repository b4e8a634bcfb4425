package io.pathdelay.simulator.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class DemoTest {
    private static final Instant START = Instant.parse("2026-04-02T12:00:00Z");

    private final Scenario demo = Demo.scenario(START, 60, 1);

    @Test
    void theSeedDecidesTheReports() {
        assertThat(minute(Demo.scenario(START, 60, 1), 7)).isEqualTo(minute(demo, 7));
        assertThat(minute(Demo.scenario(START, 60, 2), 7)).isNotEqualTo(minute(demo, 7));
    }

    @Test
    void delayStartsAtZeroAndGrowsByAtLeastEachLink() {
        for (int minute = 0; minute < 60; minute++) {
            List<FlowReport> reports = minute(demo, minute);
            assertThat(reports.stream().map(FlowReport::node).distinct()).hasSize(12);
            for (int i = 0; i < reports.size(); i++) {
                FlowReport report = reports.get(i);
                assertThat(mean(report)).isBetween(report.minMicros(), report.maxMicros());
                if (report.hop() == 0) {
                    assertThat(report.maxMicros()).isZero();
                } else {
                    FlowReport before = reports.get(i - 1);
                    assertThat(before.out()).isEqualTo(report.in());
                    assertThat(report.packets()).isEqualTo(before.packets());
                    assertThat(mean(report) - mean(before))
                            .isGreaterThan(report.in().orElseThrow().micros());
                }
            }
        }
    }

    @Test
    void eachIncidentSlowsItsOwnCustomersFromItsMinute() {
        assertThat(slowedAt(19, 500)).isEmpty();
        assertThat(slowedAt(20, 500)).containsExactly(100, 400);
        assertThat(slowedAt(20, 5000)).containsExactly(100, 400);
        assertThat(slowedAt(40, 500)).containsExactly(200, 300, 500);
        assertThat(slowedAt(40, 14_000)).containsExactly(200, 300, 500);
    }

    private List<Integer> slowedAt(int minute, long micros) {
        Map<Flow, Long> before = atExits(minute - 1);
        return atExits(minute).entrySet().stream()
                .filter(now -> now.getValue() - before.get(now.getKey()) > micros)
                .map(now -> now.getKey().customer().tag())
                .distinct()
                .sorted()
                .toList();
    }

    private Map<Flow, Long> atExits(int minute) {
        return minute(demo, minute).stream()
                .filter(report -> report.out().isEmpty())
                .collect(Collectors.toMap(FlowReport::flow, DemoTest::mean));
    }

    private static List<FlowReport> minute(Scenario scenario, long minute) {
        return scenario.reports(START.plusSeconds(60 * minute), START.plusSeconds(60 * minute + 60));
    }

    private static long mean(FlowReport report) {
        return report.sumMicros() / report.packets();
    }
}
