package io.pathdelay.analysis.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.DimensionValues;
import io.pathdelay.core.store.Selection;
import io.pathdelay.core.store.TimeRange;
import io.pathdelay.core.totals.TotalsBuilder;
import io.pathdelay.core.totals.TotalsQuery;
import io.pathdelay.core.totals.TotalsSeries;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The evaluation's store must give the totals that the real ones are held to. */
class IndexedStoreTest {

    @ParameterizedTest
    @ValueSource(longs = {TotalsQuery.WHOLE_RANGE, 10_000, 60_000})
    void itsTotalsAreThoseOfTheDefinition(long step, @TempDir Path folder) throws IOException {
        try (Product product = new Product(folder)) {
            new Simulation(Family.NTP_SHORT_LINKS.scenario(0), product).playUntil(600);
            TimeRange range = new TimeRange(Scenario.time(95), Scenario.time(500));
            TotalsQuery query = new TotalsQuery(
                    new Selection(range, List.of()),
                    List.of(Dimension.NODE, Dimension.COMMUNITY, Dimension.SOURCE),
                    step,
                    false,
                    100_000);
            List<TotalsSeries> totals = product.store.totals(query);
            assertThat(totals).anyMatch(series -> series.negativePackets().length > 0);
            assertThat(describe(totals)).isEqualTo(describe(TotalsBuilder.of(query, product.store.around(range))));
        }
    }

    private static Map<DimensionValues, String> describe(List<TotalsSeries> totals) {
        return totals.stream()
                .collect(Collectors.toMap(
                        TotalsSeries::key,
                        series -> series.firstMillis() + " " + series.lastMillis()
                                + Arrays.deepToString(new Object[] {
                                    series.times(),
                                    series.records(),
                                    series.packets(),
                                    series.sumNanos(),
                                    series.maxNanos(),
                                    series.negativePackets(),
                                    series.negativeSumNanos()
                                })));
    }
}
